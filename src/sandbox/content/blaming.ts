import { InvalidInput } from '../invalid-input.js';

/** Puts the file's name in front of any mistake that the work finds. */
export function blaming<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InvalidInput ? new InvalidInput(`${file}: ${error.message}`) : error;
  }
}
