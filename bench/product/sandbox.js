// The built files have no types, so sandbox.d.ts lists the same modules from their sources.
export * from '../../dist/sandbox/index.js';
