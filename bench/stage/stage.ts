import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Sizes } from '../sizes.ts';
import { Postgres } from './postgres.ts';
import { Processes } from './processes.ts';

/** What the rows of one run share. */
export class Stage {
  row = '';
  isClosing = false;
  readonly sizes: Sizes;
  readonly folder: string;
  readonly postgres: Postgres;
  readonly processes: Processes;
  private readonly fixtures = new Map<unknown, Promise<unknown>>();

  private constructor(sizes: Sizes, folder: string, postgres: Postgres) {
    this.sizes = sizes;
    this.folder = folder;
    this.postgres = postgres;
    this.processes = new Processes(folder, () => this.row);
  }

  static async open(sizes: Sizes): Promise<Stage> {
    const postgres = await Postgres.start();
    return new Stage(sizes, await mkdtemp(join(tmpdir(), 'grantkeeper-bench-')), postgres);
  }

  /** Builds it for the first row that asks, and keeps it to the end of the run. */
  shared<Fixture>(build: (stage: Stage) => Promise<Fixture>): Promise<Fixture> {
    if (!this.fixtures.has(build)) this.fixtures.set(build, build(this));
    return this.fixtures.get(build) as Promise<Fixture>;
  }

  async close(): Promise<void> {
    this.isClosing = true;
    await this.processes.killAll();
    await this.postgres.stop();
    await rm(this.folder, { recursive: true, force: true });
  }
}
