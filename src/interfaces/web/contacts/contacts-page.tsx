import type { ComponentChildren, VNode } from 'preact';
import type { Page } from '../../../application/paging.js';
import type { ContactView } from '../../../domain/contacts/contact.js';
import { Labelled, Pager } from '../frame/controls.js';
import { Badge, Heading, ReloadScript } from '../frame/elements.js';
import { Layout } from '../frame/layout.js';
import type { Viewer } from '../frame/viewer.js';
import { PATHS, withQuery } from '../paths.js';
import { birthdayText } from './birthday-text.js';

interface Props {
  readonly viewer: Viewer;
  readonly contacts: Page<ContactView>;
  readonly q?: string;
  readonly isFirstPage: boolean;
  readonly children: ComponentChildren;
}

export function ContactsPage({ viewer, contacts, q, isFirstPage, children }: Props): VNode {
  const { items, nextCursor } = contacts;
  return (
    <Layout title="Contacts" viewer={viewer} section={PATHS.contacts} head={<ReloadScript />}>
      <Heading title="Contacts">These are yours. No other member sees them, and no admin.</Heading>
      {children}
      <section class="card">
        <form class="fields" method="get" action={PATHS.contacts} role="search">
          <Labelled label="Name, address, phone, note or tag">
            <input type="search" name="q" value={q} maxlength={200} />
          </Labelled>
          <button>Search</button>
          <a class="button" href={`${PATHS.contacts}/new`}>
            Add a contact
          </a>
        </form>
        {items.length === 0 ? (
          <p class="empty">{q ? 'No contact matches this search.' : 'You have no contacts yet.'}</p>
        ) : (
          <ul class="rows">
            {items.map((contact) => (
              <ContactRow contact={contact} />
            ))}
          </ul>
        )}
        <Pager
          first={
            !isFirstPage && { href: withQuery(PATHS.contacts, { q }), label: 'First contacts' }
          }
          next={
            nextCursor !== null && {
              href: withQuery(PATHS.contacts, { q, cursor: nextCursor }),
              label: 'More contacts',
            }
          }
        />
      </section>
    </Layout>
  );
}

function ContactRow({ contact }: { contact: ContactView }): VNode {
  const { id, name, email, phone, birthday, tags, linked, source } = contact;
  const details = [email, phone, birthday && `Birthday: ${birthdayText(birthday)}`];
  return (
    <li>
      <div class="grow">
        <a href={`${PATHS.contacts}/${id}`}>
          <strong>{name ?? '(No name)'}</strong>
        </a>
        <div class="muted small">{details.filter((one) => one && one !== name).join(' · ')}</div>
      </div>
      {tags.map((tag) => (
        <Badge tone="note">{tag}</Badge>
      ))}
      <Badge>{source === 'google' ? 'Google' : linked ? 'Yours, linked' : 'Yours'}</Badge>
    </li>
  );
}
