import { TestEnvironment } from 'jest-environment-node';

/** See built-source.cjs. */
export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    this.global.importOutsideJest = (url) => import(url);
    // What the built modules test with instanceof, or keep metadata on, has to be theirs.
    Object.assign(this.global, { Date, Error, Reflect });
  }
}
