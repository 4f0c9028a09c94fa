export type { AccountInput } from './accounts.js';
export type { CalendarInput } from './calendar/calendars.js';
export type { ChannelSummary } from './calendar/channel-summary.js';
export type { EventInput, EventResource } from './calendar/event-resource.js';
export type { LoadedRecordings, RecordingFile } from './content/recordings.js';
export type { SandboxControl } from './control/sandbox-control.js';
export { GITHUB_CLIENT } from './github/github-credentials.js';
export type { GitHubTokenSummary } from './github/github-tokens.js';
export type { MethodId } from './http/endpoint.js';
export type { FaultInput } from './http/faults.js';
export type { Hold } from './http/holds.js';
export type { LoggedRequest } from './http/request-log.js';
export { InvalidInput } from './invalid-input.js';
export { type Client, DEFAULT_CLIENT } from './oauth/clients.js';
export { consentAt, type ConsentChoice } from './oauth/consent-at.js';
export type { TokenSummary } from './oauth/grants.js';
export type { PersonInput, PersonResource } from './people/person-resource.js';
export type { KeyFile } from './service-accounts/key-file.js';
export type { SettingsInput } from './settings.js';
export { type Sandbox, type SandboxOptions, startSandbox } from './start-sandbox.js';
export {
  type ObjectStoreOptions,
  type ObjectStoreSandbox,
  startObjectStore,
} from './storage/start-object-store.js';
