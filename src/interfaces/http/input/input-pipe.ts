import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { instanceToPlain, plainToInstance } from 'class-transformer';
import { validateSync, type ValidationError } from 'class-validator';
import { InvalidRequest } from '../../../domain/refusal.js';

const MAX_DEPTH = 8;

/** An unknown field in a body is a mistake. In a query, browsers and Google add their own. */
export class InputPipe implements PipeTransform {
  transform(value: unknown, { type, metatype }: ArgumentMetadata): unknown {
    // A page takes its form untyped when it wants to show it again with the fault.
    if ((type !== 'body' && type !== 'query') || !metatype || metatype === Object) return value;
    return validated<object>(metatype, value ?? {}, type === 'body' ? 'refuse' : 'ignore');
  }
}

export function validated<Input extends object>(
  type: new () => Input,
  input: unknown,
  unknownFields: 'refuse' | 'ignore' = 'refuse',
): Input {
  if (Array.isArray(input)) throw new InvalidRequest('body', 'must be a JSON object');
  requireStorable(input, []);

  const instance = plainToInstance(type, input);
  const [error] = validateSync(instance, {
    whitelist: true,
    forbidNonWhitelisted: unknownFields === 'refuse',
  });
  if (error) throw toRefusal(error, []);
  // A field that was left out must be absent, not undefined, or it would overwrite what is stored.
  return instanceToPlain(instance, { exposeUnsetFields: false }) as Input;
}

function requireStorable(value: unknown, path: readonly string[]): void {
  if (path.length > MAX_DEPTH) {
    throw new InvalidRequest(path[0] ?? '', `is nested more than ${MAX_DEPTH} levels deep`);
  }
  if (typeof value === 'string' && (value.includes('\0') || !value.isWellFormed())) {
    throw new InvalidRequest(path.join('.'), 'must not hold a NUL character or broken Unicode');
  }
  if (typeof value !== 'object' || value === null) return;
  for (const [key, inner] of Object.entries(value)) {
    // class-transformer takes "constructor" and its like for the object's own machinery.
    if (key in Object.prototype) throw unknownField([...path, key]);
    requireStorable(inner, [...path, key]);
  }
}

function toRefusal(error: ValidationError, parents: readonly string[]): InvalidRequest {
  const path = [...parents, error.property];
  const { constraints = {}, children = [] } = error;
  if ('whitelistValidation' in constraints) return unknownField(path);
  const [fault] = Object.values(constraints);
  if (fault === undefined && children[0]) return toRefusal(children[0], path);
  return new InvalidRequest(path.join('.'), fault ?? 'is not valid');
}

function unknownField(path: readonly string[]): InvalidRequest {
  return new InvalidRequest(path.join('.'), 'is not a known field');
}
