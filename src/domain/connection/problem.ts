export const PROBLEM_CODES = [
  'calendar-gone',
  'scope-missing',
  'blocked-by-admin',
  'operator-fault',
  'provider-failing',
] as const;
export type ProblemCode = (typeof PROBLEM_CODES)[number];

export const PROBLEM_MESSAGES: Record<ProblemCode, string> = {
  'calendar-gone':
    'The calendar was deleted, or is no longer shared with the connected account. Share it again or pick another.',
  'scope-missing':
    'The provider says that the grant lacks a permission. Reconnect and leave every box ticked.',
  'blocked-by-admin':
    'The Google Workspace admin blocks this application. Ask them to allow it in the Admin console.',
  'operator-fault':
    'The provider refuses this service’s own credentials or set-up. Its operator has to fix that; there is no need to reconnect.',
  'provider-failing': 'Google has failed several times in a row. Grantkeeper keeps trying.',
};
