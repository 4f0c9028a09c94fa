import type { ComponentChildren, VNode } from 'preact';
import { timeFormat } from './time-format.js';

export type Tone = 'good' | 'note' | 'warn' | 'bad';

interface BannerProps {
  readonly tone: Tone;
  readonly title: string;
  readonly action?: { readonly href: string; readonly label: string };
  readonly children?: ComponentChildren;
}

export function Banner({ tone, title, action, children }: BannerProps): VNode {
  return (
    <div class={`banner ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <div>
        <strong>{title}</strong>
        {children && <div>{children}</div>}
      </div>
      {action && (
        <a class="button primary" href={action.href}>
          {action.label}
        </a>
      )}
    </div>
  );
}

export function Badge({ tone, children }: { tone?: Tone; children: string }): VNode {
  return <span class={`badge ${tone ?? ''}`}>{children}</span>;
}

export function Heading({
  title,
  children,
}: {
  title: string;
  children?: ComponentChildren;
}): VNode {
  return (
    <div class="heading">
      <h1>{title}</h1>
      {children && <p>{children}</p>}
    </div>
  );
}

export function Fact({ name, children }: { name: string; children: ComponentChildren }): VNode {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

/** Loads the page again when the work at an element's `data-reload-when-done` is over. */
export function ReloadScript(): VNode {
  return <script type="module" src="/assets/reload-when-done.js" />;
}

const TIME_FORMATS = {
  date: { dateStyle: 'medium' },
  minute: {
    day: 'numeric',
    month: 'short',
    year: 'numeric',
    timeZoneName: 'short',
    hour: '2-digit',
    minute: '2-digit',
  },
  second: { dateStyle: 'medium', timeStyle: 'medium' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

interface TimeProps {
  readonly at: Date | string;
  readonly timeZone: string;
  readonly to?: keyof typeof TIME_FORMATS;
}

export function Time({ at, timeZone, to = 'minute' }: TimeProps): VNode {
  const instant = new Date(at);
  return (
    <time dateTime={instant.toISOString()}>
      {timeFormat({ ...TIME_FORMATS[to], timeZone }).format(instant)}
    </time>
  );
}
