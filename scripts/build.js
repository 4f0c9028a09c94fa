import { ensureInstalled } from './dependencies.js';
import { ensureBuilt } from './dist.js';

await ensureInstalled();
await ensureBuilt();
