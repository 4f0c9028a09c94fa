import type { VNode } from 'preact';
import type { ImportView } from '../../../domain/contacts/import.js';
import { API_PREFIX } from '../../http/pipeline/body-parsers.js';
import { Banner, Time } from '../frame/elements.js';
import type { Viewer } from '../frame/viewer.js';
import { consentPath, PATHS } from '../paths.js';

export function ImportCard({ viewer, latest }: { viewer: Viewer; latest: ImportView }): VNode {
  const connection = viewer.own.find(({ capabilities }) => capabilities.includes('contacts.read'));
  const consent = consentPath({
    owner: 'member',
    provider: 'google',
    capabilities: ['contacts.read'],
  });
  const isRunning = latest.state === 'running';
  return (
    <section
      class="card"
      data-reload-when-done={isRunning ? `${API_PREFIX}/contacts/import` : undefined}
    >
      <div class="card-title">
        <div class="grow">
          <h2>Import from Google</h2>
          <p class="muted" role="status">
            {connection ? (
              <Summary latest={latest} timeZone={viewer.timeZone} />
            ) : (
              'Allow Grantkeeper to read your Google contacts, and it keeps these up to date.'
            )}
          </p>
        </div>
        {connection && connection.status !== 'revoked' ? (
          <form method="post" action={`${PATHS.contacts}/import`}>
            <button class="primary" disabled={isRunning}>
              {latest.more ? 'Import more' : 'Import now'}
            </button>
          </form>
        ) : (
          <a class="button primary" href={consent}>
            {connection ? 'Reconnect' : 'Connect Google'}
          </a>
        )}
      </div>
      {latest.problem && (
        <Banner tone="warn" title={latest.problem.message}>
          What it had imported stays, and the next goes on from there.
        </Banner>
      )}
    </section>
  );
}

function Summary({ latest, timeZone }: { latest: ImportView; timeZone: string }): VNode {
  const { state, imported, updated, skipped, unlinked, more, finishedAt } = latest;
  const counts = `${imported} new, ${updated} updated, ${skipped} skipped, ${unlinked} deleted at Google`;
  if (state === 'running') return <>Importing. So far: {counts}.</>;
  if (!finishedAt) return <>After the first import, it repeats by itself once a day.</>;
  return (
    <>
      Last import, <Time at={finishedAt} timeZone={timeZone} />: {counts}.
      {more && ' It reached your plan’s limit, and more are waiting.'}
    </>
  );
}
