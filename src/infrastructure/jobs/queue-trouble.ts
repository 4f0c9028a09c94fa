import { JobFailure } from '../../application/log/ports/jobs.js';
import type { Logger } from '../../application/log/ports/logger.js';
import { FromLaterRelease } from '../../domain/log/later-release.js';
import { Unavailable } from '../../domain/refusal.js';
import { MINUTE } from '../../domain/time.js';
import { outageOf } from '../postgres/outage.js';

/** Logs what goes wrong in the job queue, without repeating what passes by itself. */
export class QueueTrouble {
  private isListenLost = false;
  private quietUntil = 0;

  constructor(private readonly logger: Logger) {}

  ofQueue(err: Error): void {
    const outage = outageOf(err);
    if (err.message.includes('LISTEN/NOTIFY channel registration')) this.listenLost();
    else if (outage) this.databaseDown(outage);
    else this.logger.error({ err }, 'job queue error');
  }

  /** Not by the error's code: a job's refused connection need not be to the database. */
  ofJob(job: string, jobId: string, err: unknown): void {
    // Whoever gives up has said so.
    if (err instanceof JobFailure && err.isFinal) return;
    if (err instanceof Unavailable && err.reason) this.databaseDown(err.reason);
    else if (err instanceof FromLaterRelease)
      this.logger.warn({ job, jobId }, 'job left to a later release');
    else this.logger.error({ err, job, jobId }, 'job failed');
  }

  /** Every queue then fails each second, and one line a minute says as much. */
  private databaseDown(reason: string): void {
    if (performance.now() < this.quietUntil) return;
    this.quietUntil = performance.now() + MINUTE;
    this.logger.warn({ reason }, 'jobs wait for the database');
  }

  /** Behind a pooler in transaction mode this recurs for good, and polling makes up for it. */
  listenLost(): void {
    if (this.isListenLost) return;
    this.isListenLost = true;
    this.logger.warn({}, 'job notifications are lost, so jobs start up to two seconds late');
  }
}
