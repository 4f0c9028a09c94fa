import { digest } from '../digest.js';
import { randomId } from '../random-id.js';
import { calendarRefusal } from './calendar-error.js';

export interface SyncScope {
  /** Who lists which calendar in which role. Any change makes a full listing necessary. */
  readonly viewer: readonly string[];
  /** The parameters that each delta must repeat. */
  readonly parameters: Readonly<Record<string, unknown>>;
}

/** A token carries a calendar's version and digests of its scope, so nothing is stored. */
export class SyncTokens {
  private era = randomId();

  issue({ viewer, parameters }: SyncScope, version: number): string {
    // The padding catches clients that forget to encode the token, as Google's own does.
    return `${digest([this.era, viewer])}.${version}.${digest(parameters)}=`;
  }

  /** The version that the token stands for. */
  redeem({ viewer, parameters }: SyncScope, token: string): number {
    const [, viewerDigest, version, parametersDigest] = /^(\w+)\.(\d+)\.(\w+)=$/.exec(token) ?? [];
    if (viewerDigest !== digest([this.era, viewer])) throw calendarRefusal('fullSyncRequired');
    if (parametersDigest !== digest(parameters)) {
      const names = Object.keys(parameters).join(', ');
      throw calendarRefusal('invalid', `A sync token needs the first listing's ${names}.`);
    }
    return Number(version);
  }

  expireAll(): void {
    this.era = randomId();
  }
}
