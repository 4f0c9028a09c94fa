interface Waiting<Question, Answer> {
  readonly question: Question;
  readonly resolve: (answer: Answer) => void;
  readonly reject: (error: unknown) => void;
}

interface Gathering {
  /** For how long questions wait for the trip before theirs to return. Default: not at all. */
  readonly lingerMs?: number;
  readonly largest?: number;
}

/**
 * Lets the questions of one turn of the event loop share a round trip. Each is sent after it was
 * asked, and none joins a trip that has left, so no answer is older than its question.
 */
export class Batcher<Question, Answer> {
  private waiting: Waiting<Question, Answer>[] = [];
  private tripsUnderWay = 0;
  private lingering: NodeJS.Timeout | undefined;

  /** @param askAll Returns one answer for each question, in order. */
  constructor(
    private readonly askAll: (questions: Question[]) => Promise<Answer[]>,
    private readonly gathering: Gathering = {},
  ) {}

  ask(question: Question): Promise<Answer> {
    const { lingerMs, largest } = this.gathering;
    return new Promise((resolve, reject) => {
      const count = this.waiting.push({ question, resolve, reject });
      if (count === largest) void this.send();
      else if (count > 1) return;
      else if (lingerMs && this.tripsUnderWay > 0)
        this.lingering = setTimeout(() => void this.send(), lingerMs);
      else setImmediate(() => void this.send());
    });
  }

  private async send(): Promise<void> {
    const batch = this.waiting;
    if (batch.length === 0) return;
    this.waiting = [];
    clearTimeout(this.lingering);
    this.tripsUnderWay += 1;
    try {
      const answers = await this.askAll(batch.map(({ question }) => question));
      for (const [index, answer] of answers.entries()) batch[index]?.resolve(answer);
    } catch (error) {
      for (const { reject } of batch) reject(error);
    }
    this.tripsUnderWay -= 1;
    if (this.waiting.length > 0) setImmediate(() => void this.send());
  }
}
