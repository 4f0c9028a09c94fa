import { Global, Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_INTERCEPTOR, APP_PIPE } from '@nestjs/core';
import { QueryBus } from '@nestjs/cqrs';
import { Proxies } from '../interfaces/http/caller-address.js';
import { IgnoredParameters } from '../interfaces/http/input/ignored-parameters.js';
import { InputPipe } from '../interfaces/http/input/input-pipe.js';
import { Admission } from '../interfaces/http/pipeline/admission.js';
import { AuthenticationGuard } from '../interfaces/http/pipeline/authentication.js';
import { Callers } from '../interfaces/http/pipeline/callers.js';
import { Cookies } from '../interfaces/http/pipeline/cookies.js';
import { GuessLimit } from '../interfaces/http/pipeline/guess-limit.js';
import { PacedAnswers } from '../interfaces/http/pipeline/paced-answers.js';
import { ErrorPages, ProblemFilter } from '../interfaces/http/pipeline/problem-filter.js';
import { Problems } from '../interfaces/http/pipeline/problems.js';
import { RequestContext } from '../interfaces/http/pipeline/request-context.js';
import { BrowserSessions } from '../interfaces/web/access/browser-sessions.js';
import { ConnectionCards } from '../interfaces/web/connection/connection-cards.js';
import { HtmlErrorPages } from '../interfaces/web/frame/error-pages.js';
import { Pages } from '../interfaces/web/frame/pages.js';
import { Site } from '../interfaces/web/frame/site.js';
import { Backing } from './backing.js';
import { adapter, declared } from './feature.js';

const PIPELINE = [RequestContext, Admission, Callers, Problems];

/** What every route and page shares. */
@Global()
@Module({
  providers: [
    {
      provide: ConnectionCards,
      inject: [Backing, QueryBus],
      useFactory: ({ features, config }: Backing, queries: QueryBus) =>
        new ConnectionCards(declared(features, 'cards'), queries, config.offer),
    },
    adapter(Site, ({ config }) => config.site),
    adapter(Proxies, ({ config }) => config),
    ...PIPELINE,
    Cookies,
    GuessLimit,
    Pages,
    BrowserSessions,
    { provide: ErrorPages, useClass: HtmlErrorPages },
    { provide: APP_GUARD, useClass: AuthenticationGuard },
    { provide: APP_GUARD, useClass: IgnoredParameters },
    { provide: APP_INTERCEPTOR, useClass: PacedAnswers },
    { provide: APP_PIPE, useClass: InputPipe },
    { provide: APP_FILTER, useClass: ProblemFilter },
  ],
  exports: [...PIPELINE, ConnectionCards, Cookies, GuessLimit, Pages, BrowserSessions, Site],
})
export class HttpModule {}
