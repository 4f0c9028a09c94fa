import { type ArgumentsHost, Catch, type ExceptionFilter } from '@nestjs/common';
import type { Problem } from './problem.js';
import { Problems } from './problems.js';
import type { ContextualRequest } from './request-context.js';

/** Lets the pages answer a person in their own way. */
export abstract class ErrorPages {
  /** Null if the request is a program's. */
  abstract render(problem: Problem, request: ContextualRequest): Promise<string | null>;
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(
    private readonly problems: Problems,
    private readonly pages: ErrorPages,
  ) {}

  catch(error: unknown, host: ArgumentsHost): Promise<void> {
    const request = host.switchToHttp().getRequest<ContextualRequest>();
    return this.problems.answer(error, request, host.switchToHttp().getResponse(), (problem) =>
      this.pages.render(problem, request),
    );
  }
}
