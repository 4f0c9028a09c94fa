interface Waiting<Question, Answer> {
  readonly question: Question;
  readonly resolve: (answer: Answer) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * Lets the questions of one turn of the event loop share a round trip. Each is sent after it was
 * asked, and none joins a trip that has left, so no answer is older than its question.
 */
export class Batcher<Question, Answer> {
  private waiting: Waiting<Question, Answer>[] = [];

  /** @param askAll Returns one answer for each question, in order. */
  constructor(private readonly askAll: (questions: Question[]) => Promise<Answer[]>) {}

  ask(question: Question): Promise<Answer> {
    return new Promise((resolve, reject) => {
      if (this.waiting.push({ question, resolve, reject }) === 1)
        setImmediate(() => void this.send());
    });
  }

  private async send(): Promise<void> {
    const batch = this.waiting;
    this.waiting = [];
    try {
      const answers = await this.askAll(batch.map(({ question }) => question));
      for (const [index, answer] of answers.entries()) batch[index]?.resolve(answer);
    } catch (error) {
      for (const { reject } of batch) reject(error);
    }
  }
}
