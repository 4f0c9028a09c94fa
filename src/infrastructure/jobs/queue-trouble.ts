import type { Logger } from '../../application/ports/logger.js';
import { MINUTE } from '../../domain/time.js';
import { outageOf } from '../postgres/outage.js';

/** Logs what goes wrong in the job queue, without repeating what passes by itself. */
export class QueueTrouble {
  private isListenLost = false;
  private quietUntil = 0;

  constructor(private readonly logger: Logger) {}

  ofQueue(err: Error): void {
    if (err.message.includes('LISTEN/NOTIFY channel registration')) this.listenLost();
    else this.report({ err }, 'job queue error');
  }

  ofJob(job: string, err: unknown): void {
    this.report({ err, job }, 'job failed');
  }

  /** In an outage every slot of every queue fails each second, and one line a minute says as much. */
  private report(fields: { err: unknown; job?: string }, message: string): void {
    const reason = outageOf(fields.err);
    if (!reason) this.logger.error(fields, message);
    else if (performance.now() >= this.quietUntil) {
      this.quietUntil = performance.now() + MINUTE;
      this.logger.warn({ reason }, 'jobs wait for the database');
    }
  }

  /** Behind a pooler in transaction mode this recurs for good, and polling makes up for it. */
  private listenLost(): void {
    if (this.isListenLost) return;
    this.isListenLost = true;
    this.logger.warn({}, 'job notifications are lost, so jobs start up to two seconds late');
  }
}
