import assert from 'node:assert/strict';
import { load } from '../measure/load.ts';
import { Api } from './api.ts';
import { offer } from './remote.ts';

/** A heavy tenant's programs. In the process that takes the times, their work would count as the service's. */
const crowd = {
  /** Returns the calls a second. */
  flood: (url: string, pass: string, connections: number, duration: number) =>
    load(url, { duration, connections }, (number) => ({
      path: `/gmail/v1/users/me/messages/m${number}`,
      apiKey: pass,
      expects: `"m${number}"`,
    })),

  async download(url: string, token: string, path: string): Promise<void> {
    const { body } = await new Api(url, token).send('GET', path);
    assert.ok(body);
    await body.pipeTo(new WritableStream());
  },
};

export type Crowd = typeof crowd;

offer(crowd);
