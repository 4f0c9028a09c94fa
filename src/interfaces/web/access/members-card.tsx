import type { VNode } from 'preact';
import type { Page } from '../../../application/paging.js';
import type { Member } from '../../../domain/access/member.js';
import type { Role } from '../../../domain/access/principal.js';
import { Labelled, Pager, Select } from '../frame/controls.js';
import { Badge } from '../frame/elements.js';
import { typed, type Form } from '../frame/form.js';
import type { Viewer } from '../frame/viewer.js';
import { PATHS, withQuery } from '../paths.js';

const ROLE_NAMES: Record<Role, string> = { member: 'Member', auditor: 'Auditor', admin: 'Admin' };

interface Props {
  readonly viewer: Viewer;
  readonly members: Page<Member>;
  readonly isFirstPage: boolean;
  /** The form for a new member, if it was refused. */
  readonly form?: Form;
}

export function MembersCard({ viewer, members, isFirstPage, form }: Props): VNode {
  const { nextCursor } = members;
  return (
    <section class="card">
      <div>
        <h2>Members</h2>
        <p class="muted">
          Everyone sees the calendar. Auditors also read the audit log, and admins manage everything
          here.
        </p>
      </div>
      <ul class="rows">
        {members.items.map((member) => (
          <MemberRow viewer={viewer} member={member} />
        ))}
      </ul>
      <Pager
        first={!isFirstPage && { href: PATHS.access, label: 'First members' }}
        next={
          nextCursor !== null && {
            href: withQuery(PATHS.access, { members: nextCursor }),
            label: 'More members',
          }
        }
      />
      <form class="fields" method="post" action={PATHS.members}>
        <Labelled label="Address">
          <input
            type="email"
            name="email"
            value={typed(form, 'email')}
            autocomplete="off"
            required
          />
        </Labelled>
        <Labelled label="Name (optional)">
          <input name="name" value={typed(form, 'name')} maxlength={200} autocomplete="off" />
        </Labelled>
        <Labelled label="Role">
          <Select name="role" value={typed(form, 'role')} options={ROLE_NAMES} />
        </Labelled>
        <button class="primary">Add member</button>
      </form>
    </section>
  );
}

function MemberRow({ viewer, member }: { viewer: Viewer; member: Member }): VNode {
  const { id, email, name, role } = member;
  const isGrantor =
    viewer.connection?.connectedBy === id &&
    viewer.connection.credential === 'oauth' &&
    viewer.connection.status !== 'revoked';
  return (
    <li>
      <div class="grow">
        <strong>{name ?? email}</strong> {id === viewer.me.id && <Badge>You</Badge>}
        {name && <div class="muted small">{email}</div>}
        {isGrantor && (
          <div class="muted small">
            Connected the Google account. Taking away the admin role revokes it.
          </div>
        )}
      </div>
      <form class="actions" method="post" action={`${PATHS.members}/${id}/role`}>
        <Select name="role" value={role} options={ROLE_NAMES} label={`Role of ${email}`} />
        <button aria-label={`Save the role of ${email}`}>Save</button>
        <a
          class="button quiet danger"
          href={`${PATHS.members}/${id}/remove`}
          aria-label={`Remove ${email}`}
        >
          Remove…
        </a>
      </form>
    </li>
  );
}
