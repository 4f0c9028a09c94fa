import { mapPaced } from '../../application/pace.js';

const WRITTEN_AT_ONCE = 250;

/** Seals each part while the database writes the one before. */
export async function writeInParts<Item, Row>(
  items: readonly Item[],
  seal: (item: Item) => Row,
  write: (rows: Row[]) => Promise<unknown>,
): Promise<void> {
  let writing: Promise<unknown> = Promise.resolve();
  for (let at = 0; at < items.length; at += WRITTEN_AT_ONCE) {
    const [rows] = await Promise.all([
      mapPaced(items.slice(at, at + WRITTEN_AT_ONCE), seal),
      writing,
    ]);
    writing = write(rows);
  }
  await writing;
}
