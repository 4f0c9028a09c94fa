import { randomBytes } from 'node:crypto';
import { input, select } from '@inquirer/prompts';
import {
  activeAccount,
  createProject,
  enableServices,
  GcloudFailure,
  listProjects,
} from '../../../infrastructure/gcloud/gcloud.js';
import { PROJECT_ID, type ProjectId } from '../../../infrastructure/gcloud/project-id.js';
import type { ClientDetails } from '../../../infrastructure/google/client-file.js';
import type { CloudApi } from '../../../infrastructure/google/cloud-apis.js';
import { OperatorError } from '../../../infrastructure/operator-error.js';
import { accepting, checkedFlag } from './checked-input.js';
import { consoleLink } from './console-link.js';
import type { Guide } from './guide.js';

export interface ProjectFlags {
  readonly project?: string;
  readonly createProject?: boolean;
  readonly gcloud: boolean;
}

interface Choice {
  readonly id: ProjectId;
  readonly create: boolean;
}

export interface ProjectOutcome {
  readonly project: ProjectId | null;
  /** False if that was left to the operator. */
  readonly apisAreOn: boolean;
}

export function projectFromFlags(flags: ProjectFlags, client: ClientDetails | null): Choice | null {
  const { project, createProject: create = false } = flags;
  if (project !== undefined) return { id: checkedFlag('--project', PROJECT_ID, project), create };
  if (create) throw new OperatorError('--create-project needs the new id. Add --project ID.');
  const id = PROJECT_ID.safeParse(client?.project).data;
  return id ? { id, create } : null;
}

export async function projectStep(
  guide: Guide,
  named: Choice | null,
  apis: readonly CloudApi[],
  { gcloud }: ProjectFlags,
): Promise<ProjectOutcome> {
  guide.step('Choose a Cloud project and turn on its APIs');
  if (!gcloud) return inConsole(guide, named, apis);
  if (!named && !guide.asks) {
    guide.say('With --project ID, gcloud does this for you. In the console:');
    return inConsole(guide, named, apis);
  }

  let choice = named;
  try {
    guide.say(`gcloud is logged in as ${await activeAccount()}.`);
    choice ??= await pickProject();
    if (choice.create && !(await listProjects()).includes(choice.id)) {
      guide.say(`Creating ${choice.id}…`);
      await createProject(choice.id);
    }
    choice = { id: choice.id, create: false };
    if (apis.length > 0) {
      guide.say(`Turning on ${namesOf(apis)} in ${choice.id}…`);
      await enableServices(
        choice.id,
        apis.map(({ service }) => service),
      );
    }
    guide.say('Done.');
    return { project: choice.id, apisAreOn: true };
  } catch (error) {
    if (!(error instanceof GcloudFailure)) throw error;
    guide.say(`${error.message}\nThe console can do the same:`);
    return inConsole(guide, choice, apis);
  }
}

async function pickProject(): Promise<Choice> {
  const existing = (await listProjects()).flatMap((id) => PROJECT_ID.safeParse(id).data ?? []);
  const picked = await select<ProjectId | null>({
    message: 'Which project?',
    choices: [
      { name: 'Create a new one', value: null },
      ...existing.map((id) => ({ name: id, value: id })),
    ],
  });
  if (picked) return { id: picked, create: false };
  const id = await input({
    message: 'Its id, unique in all of Google Cloud:',
    default: `grantkeeper-${randomBytes(3).toString('hex')}`,
    validate: accepting(PROJECT_ID),
  });
  return { id: PROJECT_ID.parse(id), create: true };
}

async function inConsole(
  guide: Guide,
  choice: Choice | null,
  apis: readonly CloudApi[],
): Promise<ProjectOutcome> {
  let project = choice?.id ?? null;
  if (!choice || choice.create) {
    const task = `Create ${project ? `the project ${project}` : 'a project'}, unless you have one.`;
    await guide.visit(consoleLink('projectcreate', null), task);
    if (guide.asks) project = await askForId(project);
  }
  if (apis.length > 0) {
    const apiid = apis.map(({ service }) => service).join(',');
    await guide.visit(
      consoleLink('flows/enableapi', project, { apiid }),
      `Turn on ${namesOf(apis)}.`,
    );
  }
  return { project, apisAreOn: apis.length === 0 };
}

async function askForId(wanted: ProjectId | null): Promise<ProjectId | null> {
  const id = await input({
    message: 'The project’s id, so that the links lead to it (optional):',
    default: wanted ?? undefined,
    validate: (text) => !text.trim() || accepting(PROJECT_ID)(text),
  });
  return PROJECT_ID.safeParse(id).data ?? null;
}

function namesOf(apis: readonly CloudApi[]): string {
  return new Intl.ListFormat('en-GB').format(apis.map(({ name }) => `the ${name}`));
}
