import { Readable } from 'node:stream';
import {
  type CallHandler,
  type ExecutionContext,
  Injectable,
  type NestInterceptor,
  StreamableFile,
} from '@nestjs/common';
import { mergeMap, type Observable, of } from 'rxjs';
import { onBehalfOf } from '../../../application/next-turn.js';
import { paced, stepPaced } from '../../../application/pace.js';
import type { Steps } from '../../../domain/steps.js';
import { type KnownRequest, tenantOf } from './request-context.js';

const WRITTEN_AT_ONCE = 100;

/** Puts a route's long work in its tenant's line, and makes the writing of a long list part of it. */
@Injectable()
export class PacedAnswers implements NestInterceptor {
  intercept(context: ExecutionContext, next: CallHandler<unknown>): Observable<unknown> {
    const tenantId = tenantOf(context.switchToHttp().getRequest<KnownRequest>());
    return onBehalfOf(tenantId, () => next.handle()).pipe(
      mergeMap((answer) =>
        hasLongList(answer) ? onBehalfOf(tenantId, () => streamed(answer)) : of(answer),
      ),
    );
  }
}

function hasLongList(answer: unknown): answer is object {
  const isFields = typeof answer === 'object' && answer !== null && !Array.isArray(answer);
  return isFields && Object.values(answer).some(isLong);
}

function isLong(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length > WRITTEN_AT_ONCE;
}

async function streamed(answer: object): Promise<StreamableFile> {
  const parts = await stepPaced(jsonOf(answer));
  return new StreamableFile(Readable.from(paced(parts)), {
    type: 'application/json; charset=utf-8',
    length: parts.reduce((sum, { length }) => sum + length, 0),
  });
}

/** The same text as JSON.stringify gives. */
function* jsonOf(answer: object): Steps<Buffer[]> {
  const parts: Buffer[] = [];
  const write = (text: string): unknown => parts.push(Buffer.from(text));
  for (const [name, value] of Object.entries(answer)) {
    if (value === undefined) continue;
    write(`${parts.length === 0 ? '{' : ','}${JSON.stringify(name)}:`);
    if (!isLong(value)) {
      write(JSON.stringify(value));
      continue;
    }
    for (let at = 0; at < value.length; at += WRITTEN_AT_ONCE) {
      const items = JSON.stringify(value.slice(at, at + WRITTEN_AT_ONCE)).slice(1, -1);
      write(`${at === 0 ? '[' : ','}${items}`);
      yield;
    }
    write(']');
  }
  write('}');
  return parts;
}
