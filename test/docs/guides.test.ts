import { existsSync } from 'node:fs';
import { freePort } from '../support/free-port.js';
import { Deployment, EVERY_CAPABILITY, useDeployment } from '../support/deployment.js';
import { pageAt, PAGES, type Step } from './manual.js';
import { CANNOT_RUN, RUN_ELSEWHERE } from './not-followed.js';
import { Reader } from './reader.js';
import { SCENES, type Stage } from './scenes.js';
import { MISSING_PROGRAMS, Shell } from './shell.js';

const ENV = { ...EVERY_CAPABILITY, GRANTKEEPER_RETURN_ORIGINS: 'https://app.example.com' };
const EXCEPTIONS = [...CANNOT_RUN, ...RUN_ELSEWHERE];

const shared = useDeployment(ENV, { files: true });

function stepsOf(path: string): Step[] {
  return pageAt(path)!.steps.filter(
    ({ code }) => !EXCEPTIONS.some(([page, text]) => page === path && code.includes(text)),
  );
}

/** The page, and before it those that it goes on from. */
function wayTo(path: string): string[] {
  const { after } = SCENES[path] ?? {};
  return [...(after ? wayTo(after) : []), path];
}

async function follow(path: string, cleanUp: AsyncDisposableStack): Promise<void> {
  const app = SCENES[path]?.restarts
    ? await cleanUp.adopt(new Deployment(), (own) => own.stop()).start(ENV)
    : shared;
  const [spare, receiver] = [await freePort(), await freePort()];
  const shell = new Shell({
    ...app.env,
    DATABASE_MIGRATION_URL: app.database.migrationUrl,
    GOOGLE_OAUTH_REDIRECT_URI: `${app.url}/api/auth/google/callback`,
    GRANTKEEPER_URL: app.url,
    PORT: String(spare),
  });
  cleanUp.defer(() => shell.close());
  const stage: Stage = { app, shell, account: app.newAccount(), cleanUp };

  for (const page of wayTo(path)) {
    const reader = new Reader(stepsOf(page), shell, {
      'http://127.0.0.1:3000': app.url,
      'http://127.0.0.1:4000': app.sandbox.url,
      'http://127.0.0.1:5000': `http://127.0.0.1:${receiver}`,
      'listen(5000': `listen(${receiver}`,
    });
    await SCENES[page]?.play?.(reader, stage);
    await reader.finish();
  }
}

describe('a reader can follow', () => {
  let cleanUp: AsyncDisposableStack;
  beforeEach(() => void (cleanUp = new AsyncDisposableStack()));
  afterEach(() => cleanUp.disposeAsync());

  for (const { path } of PAGES.filter(({ path }) => stepsOf(path).length > 0)) {
    const typed = wayTo(path).flatMap(stepsOf);
    const missing = MISSING_PROGRAMS.filter((name) =>
      typed.some(({ code }) => code.includes(`${name} `)),
    );
    if (missing.length > 0) console.warn(`${path} is skipped: it needs ${missing.join(' and ')}.`);
    (missing.length > 0 ? it.skip : it)(path, () => follow(path, cleanUp), 120_000);
  }
});

it('has no exception and no scene that is out of date', () => {
  const unused = EXCEPTIONS.filter(
    ([page, text]) => !pageAt(page)?.steps.some(({ code }) => code.includes(text)),
  );
  expect(unused).toEqual([]);
  expect(RUN_ELSEWHERE.filter(([, , test]) => !existsSync(test))).toEqual([]);
  expect(Object.keys(SCENES).filter((page) => stepsOf(page).length === 0)).toEqual([]);
});
