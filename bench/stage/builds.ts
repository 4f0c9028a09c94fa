import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as Service from '../product/service.js';
import type { Operator } from './operator.ts';

/** A built checkout of the product. Each sets up its own tenants, with its own benchmarks' operator. */
export class Build {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  get bin(): string {
    return join(this.folder, 'bin/grantkeeper.js');
  }

  async migrate(...args: Parameters<typeof Service.migrate>): Promise<void> {
    await (await this.load<typeof Service>('bench/product/service.js')).migrate(...args);
  }

  async operator(...args: Parameters<typeof Operator.open>): Promise<Operator> {
    const loaded = await this.load<{ Operator: typeof Operator }>('bench/stage/operator.ts');
    return loaded.Operator.open(...args);
  }

  private load<Module>(path: string): Promise<Module> {
    return import(pathToFileURL(join(this.folder, path)).href) as Promise<Module>;
  }
}

export const THIS_BUILD = new Build(fileURLToPath(new URL('../..', import.meta.url)));

/** The one to compare with, if `BENCH_RELEASE` names one. */
export const RELEASE = process.env.BENCH_RELEASE
  ? new Build(resolve(process.env.BENCH_RELEASE))
  : null;
