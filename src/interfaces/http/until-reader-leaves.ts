export async function untilReaderLeaves(sending: Promise<void>): Promise<void> {
  try {
    await sending;
  } catch (error) {
    // The reader has gone away, which is no fault of ours.
    if ((error as NodeJS.ErrnoException).code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  }
}
