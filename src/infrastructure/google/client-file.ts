import { z } from 'zod';
import { readTextFile } from '../files/text-file.js';
import { OperatorError } from '../operator-error.js';

// No message here repeats a value. JSON.parse's would, so it is dropped too.

export interface ClientDetails {
  readonly id: string;
  readonly secret: string;
  /** These two are known only from a file. */
  readonly project?: string;
  readonly redirectUris?: readonly string[];
}

/** A client id or secret, without the spaces and quotes that come along when it is copied. */
export const CLIENT_VALUE = z
  .string()
  .overwrite((text) => text.replace(/^[\s"'“”‘’\u200B]+|[\s"'“”‘’\u200B]+$/g, ''))
  .regex(/^[!#-&(-[\]-~]+$/, 'It must be one word of ASCII, without quotes. Copy it again.');

const CLIENT_FILE = z.object({
  type: z.unknown().optional(),
  installed: z.unknown().optional(),
  web: z
    .object({
      client_id: z.unknown().optional(),
      client_secret: z.unknown().optional(),
      project_id: z.string().trim().optional().catch(undefined),
      redirect_uris: z.array(z.string().trim()).catch([]),
    })
    .optional(),
});

const WANTED = 'Grantkeeper needs the JSON of an OAuth client of the type "Web application".';

/** Reads the `client_secret_*.json` that Google's console offers. */
export async function readClientFile(path: string): Promise<ClientDetails> {
  const fault = (text: string): OperatorError => new OperatorError(`${path} ${text}`);
  const text = await readTextFile(path);
  let json: unknown;
  try {
    json = JSON.parse(text.trim());
  } catch {
    throw fault('is not valid JSON. Use the file just as Google’s console gave it.');
  }

  const { type, installed, web } = CLIENT_FILE.safeParse(json).data ?? {};
  if (type === 'service_account') throw fault(`is a service account key. ${WANTED}`);
  if (installed) throw fault(`is a desktop client. ${WANTED}`);
  const id = CLIENT_VALUE.safeParse(web?.client_id).data;
  if (!web || !id) throw fault(`is not an OAuth client. ${WANTED}`);
  const secret = CLIENT_VALUE.safeParse(web.client_secret).data;
  if (!secret) {
    throw fault(
      'holds no usable secret. Google gives one out only when it is made: add a secret on the client’s page, and download that.',
    );
  }
  return { id, secret, project: web.project_id, redirectUris: web.redirect_uris };
}
