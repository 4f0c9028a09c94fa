// Rewrites the committed OpenAPI document and the client's types. With --check it only compares.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import openapiTS, { astToString } from 'openapi-typescript';
import { fail, root } from './checkout.js';
import { openApiDocument } from './openapi-document.js';

const HEADER = '// Generated from openapi.json by "npm run openapi". Do not edit.\n\n';

const { check } = parseArgs({ options: { check: { type: 'boolean' } } }).values;
const document = `${JSON.stringify(await openApiDocument(), null, 2)}\n`;
// Otherwise a field that has a default would be required in a request.
const types = astToString(await openapiTS(document, { defaultNonNullable: false }));
const files = { 'openapi.json': document, 'client/schema.d.ts': HEADER + types };

const drifted = Object.keys(files).filter((name) => {
  const path = join(root, name);
  return !existsSync(path) || readFileSync(path, 'utf8') !== files[name];
});
if (check && drifted.length > 0) {
  fail(`Out of date: ${drifted.join(', ')}. Run "npm run openapi" and commit the result.`);
}
for (const name of drifted) writeFileSync(join(root, name), files[name]);
console.log(`Up to date: ${Object.keys(files).join(', ')}.`);
