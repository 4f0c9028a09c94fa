import type { VNode } from 'preact';
import type { Account } from '../accounts.js';
import type { Reply } from '../http/endpoint.js';
import { type Provider, renderPage } from './page.js';

interface OfferedScope {
  readonly scope: string;
  readonly label: string;
  /** Cannot be unticked. */
  readonly fixed: boolean;
}

export interface ConsentQuestion {
  readonly provider: Provider;
  /** The path that takes the decision. */
  readonly action: string;
  readonly requestId: string;
  readonly redirectUri: string;
  readonly accounts: readonly Account[];
  readonly suggested: Account | undefined;
  readonly scopes: readonly OfferedScope[];
}

export function consentPage(question: ConsentQuestion): Reply {
  const { provider, action, requestId, redirectUri, accounts, scopes } = question;
  const selected = question.suggested ?? accounts[0];
  const form = (
    <form method="post" action={action}>
      <input type="hidden" name="request" value={requestId} />
      <p>
        The application at <strong>{new URL(redirectUri).host}</strong> asks for access.
      </p>
      <fieldset>
        <legend>Choose an account</legend>
        {accounts.length === 0 && <p>There are none yet. Create one with addAccount.</p>}
        {accounts.map((account) => (
          <AccountChoice account={account} checked={account === selected} />
        ))}
      </fieldset>
      <fieldset>
        <legend>Choose what it may do</legend>
        {scopes.map((scope) => (
          <ScopeChoice {...scope} />
        ))}
      </fieldset>
      <footer>
        <button name="decision" value="allow" disabled={accounts.length === 0}>
          Allow
        </button>
        <button name="decision" value="deny">
          Cancel
        </button>
      </footer>
    </form>
  );
  return { status: 200, body: renderPage(provider, 'Allow access to a sandbox account?', form) };
}

function AccountChoice({ account, checked }: { account: Account; checked: boolean }): VNode {
  return (
    <label>
      <input type="radio" name="account" value={account.email} checked={checked} />
      <span>
        {account.email}
        {account.name && <small>{account.name}</small>}
      </span>
    </label>
  );
}

function ScopeChoice({ scope, label, fixed }: OfferedScope): VNode {
  return (
    <label>
      <input type="checkbox" name="scope" value={scope} checked disabled={fixed} />
      <span>
        {label}
        {label !== scope && <small>{scope}</small>}
      </span>
    </label>
  );
}
