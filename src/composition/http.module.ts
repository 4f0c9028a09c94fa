import { Global, Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_PIPE } from '@nestjs/core';
import { RequestLimiter } from '../application/access/request-limiter.js';
import { HealthController } from '../interfaces/http/health.controller.js';
import { InputPipe } from '../interfaces/http/input/input-pipe.js';
import { MetricsController } from '../interfaces/http/metrics.controller.js';
import { AuthenticationGuard } from '../interfaces/http/pipeline/authentication.js';
import { Cookies } from '../interfaces/http/pipeline/cookies.js';
import { GuessLimiter } from '../interfaces/http/pipeline/guess-limiter.js';
import { ErrorPages, ProblemFilter } from '../interfaces/http/pipeline/problem-filter.js';
import { BrowserSessions } from '../interfaces/web/access/browser-sessions.js';
import { HtmlErrorPages } from '../interfaces/web/frame/error-pages.js';
import { Pages } from '../interfaces/web/frame/pages.js';

/** What every route and page shares. */
@Global()
@Module({
  controllers: [HealthController, MetricsController],
  providers: [
    Cookies,
    GuessLimiter,
    RequestLimiter,
    Pages,
    BrowserSessions,
    { provide: ErrorPages, useClass: HtmlErrorPages },
    { provide: APP_GUARD, useClass: AuthenticationGuard },
    { provide: APP_PIPE, useClass: InputPipe },
    { provide: APP_FILTER, useClass: ProblemFilter },
  ],
  exports: [Cookies, GuessLimiter, RequestLimiter, Pages, BrowserSessions],
})
export class HttpModule {}
