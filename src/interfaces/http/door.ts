import type { IncomingMessage, ServerResponse } from 'node:http';

/** A way in that is served before Express, which would decode its paths and cost more than its work. */
export interface Door {
  /** False, with nothing done, if the request is not for this door. */
  enter(request: IncomingMessage, response: ServerResponse): boolean;
  /** The JSON to answer with if a request with oversized headers, of which these bytes are known, may be for this door. */
  overflow?(start: string): string | null;
}
