import { resolve } from 'node:path';
import { ENV_FILE, updateEnvFile } from '../../../infrastructure/config/env-file.js';
import { readEnvironment } from '../../../infrastructure/config/environment.js';
import type { ClientDetails } from '../../../infrastructure/google/client-file.js';
import { consoleLink } from './console-link.js';
import type { Guide } from './guide.js';
import type { ProjectOutcome } from './project-step.js';

interface Setup extends ProjectOutcome {
  readonly client: ClientDetails;
  readonly redirectUri: string;
  readonly port: number;
}

const CLIENT_ID_ENDING = '.apps.googleusercontent.com';

export async function saveStep(guide: Guide, setup: Setup): Promise<void> {
  const values = {
    GOOGLE_OAUTH_CLIENT_ID: setup.client.id,
    GOOGLE_OAUTH_CLIENT_SECRET: setup.client.secret,
    GOOGLE_OAUTH_REDIRECT_URI: setup.redirectUri,
  };
  await updateEnvFile(values);
  guide.say(`The id, the secret and the redirect URI are in ${resolve(ENV_FILE)} (mode 600).`);

  const inEffect = await readEnvironment();
  for (const [name, value] of Object.entries(values)) {
    if (inEffect[name] === value) continue;
    guide.warn(`${name} is also set in the environment, which overrides ${ENV_FILE}. Unset it.`);
  }
  for (const mismatch of mismatches(setup)) guide.warn(mismatch);

  console.log(`
Next${setup.apisAreOn ? '' : ', once the APIs of step 1 are on'}:
  npx grantkeeper doctor
  npm start
  npx grantkeeper tenant create NAME --admin EMAIL    (in another terminal)`);
}

function* mismatches({ client, redirectUri, project, port }: Setup): Generator<string> {
  if (!client.id.endsWith(CLIENT_ID_ENDING)) {
    yield `Google’s client ids end in ${CLIENT_ID_ENDING}, and this one does not.`;
  }
  if (project && client.project && client.project !== project) {
    yield `The client belongs to the project ${client.project}, not ${project}. The APIs and scopes have to be in the client’s.`;
  }
  if (client.redirectUris && !client.redirectUris.includes(redirectUri)) {
    yield `The client file does not list the redirect URI ${redirectUri}, so Google will refuse every consent until you add it:\n${consoleLink('auth/clients', client.project ?? project)}`;
  }
  // HTTPS means a proxy in front, whose port is its own affair.
  const { protocol, port: wanted } = new URL(redirectUri);
  if (protocol === 'http:' && Number(wanted || 80) !== port) {
    yield `The service listens on port ${port}. To match the redirect URI, set PORT=${wanted || 80}.`;
  }
}
