import { eventually } from '../support/eventually.js';
import type { Part, Step } from './manual.js';
import type { Shell, Typed } from './shell.js';

/** Any but the host application's, which is only named and never called. */
const ADDRESS = /((https?|postgres):\/\/(?!app\.example\.com)|localhost|127\.0\.0\.1:)\S*/;

/** Works through the steps of one page, in order. */
export class Reader {
  private readonly leftRunning: [Step, Typed][] = [];

  /** @param blanks What the reader puts in place of the page's ports and placeholders. */
  constructor(
    private readonly steps: Step[],
    private readonly shell: Shell,
    readonly blanks: Record<string, string>,
  ) {}

  /** Runs the steps up to the one with this text. Returns what that one printed. */
  async runThrough(text: string): Promise<string> {
    await this.runUpTo(text);
    return this.run(this.steps.shift()!);
  }

  /** The same for a server. It stays until the shell is closed. */
  async leaveRunning(text: string, ready: string): Promise<void> {
    await this.runUpTo(text);
    const step = this.steps.shift()!;
    const server = this.shell.type(this.scriptOf(step), { inBackground: true });
    this.leftRunning.push([step, server]);
    await eventually(() => expect(server.stdout() + server.stderr()).toContain(ready), 50);
  }

  async finish(): Promise<void> {
    while (this.steps.length > 0) await this.run(this.steps.shift()!);
    for (const [{ outputs }, { stdout }] of this.leftRunning)
      await eventually(() => outputs.forEach((shown) => expectOutput(shown, stdout())));
  }

  private async runUpTo(text: string): Promise<void> {
    if (!this.steps.some(({ code }) => code.includes(text)))
      throw new Error(`No step that is left has "${text}".`);
    while (!this.steps[0].code.includes(text)) await this.run(this.steps.shift()!);
  }

  private async run(step: Step): Promise<string> {
    const printed = await this.shell.run(this.scriptOf(step));
    for (const shown of step.outputs) expectOutput(shown, printed);
    return printed;
  }

  private scriptOf({ language, code }: Step): string {
    const blank = new RegExp(Object.keys(this.blanks).map(RegExp.escape).join('|'), 'g');
    const [foreign] = ADDRESS.exec(code.replace(blank, ' ')) ?? [];
    if (foreign) throw new Error(`${foreign} is no server of this test.`);

    const filled = code.replace(blank, (text) => this.blanks[text]);
    if (language === 'sh') return filled;
    if (language !== 'js') throw new Error(`Nothing runs this "${language}" block:\n${code}`);
    this.shell.save('program.mjs', filled);
    return 'node program.mjs';
  }
}

const pattern = (text: string) => text.split('…').map(RegExp.escape).join('.*');

function expectOutput({ lang, value }: Part, printed: string): void {
  if (lang === 'json') {
    const [shown, actual] = [JSON.parse(value!), JSON.parse(printed)];
    expect(asShown(actual, shown)).toEqual(shown);
  } else {
    for (const line of value!.split('\n')) expect(printed).toMatch(new RegExp(pattern(line)));
  }
}

/** Leaves out of an answer what the page leaves out. */
function asShown(actual: any, shown: any): unknown {
  if (typeof actual === 'string' && typeof shown === 'string')
    return new RegExp(`^${pattern(shown)}$`).test(actual) ? shown : actual;
  if (Array.isArray(actual) && shown?.length > 0)
    return actual.slice(0, shown.length).map((item, at) => asShown(item, shown[at]));
  if (!actual || !shown || typeof shown !== 'object' || Array.isArray(actual)) return actual;
  return Object.fromEntries(
    Object.keys(shown).map((key) => [key, asShown(actual[key], shown[key])]),
  );
}
