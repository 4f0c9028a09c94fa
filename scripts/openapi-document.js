import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { AppModule } from '../dist/composition/app.module.js';
import { AttachmentModule } from '../dist/composition/attachment.module.js';
import { serveOpenApi } from '../dist/interfaces/http/openapi/document.js';

/** The document that the built service serves with attachments on. */
export async function openApiDocument() {
  const controllers = [...new Set([AppModule, AttachmentModule].flatMap(controllersOf))];
  // Only the decorators are read, so empty collaborators do, and no database is needed.
  const providers = controllers
    .flatMap((controller) => metadata('design:paramtypes', controller))
    .map((provide) => ({ provide, useValue: {} }));
  const app = await NestFactory.create(
    { module: class Routes {}, controllers, providers },
    { logger: false, abortOnError: false },
  );
  try {
    serveOpenApi(app);
    await app.listen(0, '127.0.0.1');
    const response = await fetch(`${await app.getUrl()}/openapi.json`);
    if (!response.ok) throw new Error(`/openapi.json answered ${await response.text()}`);
    return await response.json();
  } finally {
    await app.close();
  }
}

function controllersOf(module) {
  return [
    ...metadata('controllers', module),
    ...metadata('imports', module).flatMap(controllersOf),
  ];
}

function metadata(key, target) {
  return Reflect.getMetadata(key, target) ?? [];
}
