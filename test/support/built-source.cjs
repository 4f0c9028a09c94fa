// Jest would load the whole service anew for each test file, and run it cold in a slower context.
// So an import from src/ gives the built module, which Node loads once for each worker.
const { hash } = require('node:crypto');
const { readFileSync } = require('node:fs');
const { relative, resolve } = require('node:path');
const { pathToFileURL } = require('node:url');

const root = resolve(__dirname, '../..');

function builtFrom(path) {
  return resolve(root, 'dist', relative(resolve(root, 'src'), path).replace(/\.tsx?$/, '.js'));
}

module.exports = {
  process(_source, path) {
    const built = builtFrom(path);
    const names = Object.keys(require(built)).join(', ');
    const url = JSON.stringify(pathToFileURL(built).href);
    return { code: `export const { ${names} } = await importOutsideJest(${url});` };
  },
  getCacheKey: (_source, path) => hash('sha1', path + readFileSync(builtFrom(path))),
};
