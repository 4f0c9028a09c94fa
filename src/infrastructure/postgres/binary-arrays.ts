// Values for array parameters, in PostgreSQL's binary form. The driver would spell each item out,
// and the server would have to read that.

const TYPES = { bytea: 17, timestamptz: 1184, uuid: 2950 };
const POSTGRES_EPOCH = Date.UTC(2000, 0, 1);

export function byteaArray(items: readonly Buffer[]): Buffer {
  return arrayOf(
    TYPES.bytea,
    items,
    ({ length }) => length,
    (item, into, at) => item.copy(into, at),
  );
}

export function timestamptzArray(items: readonly Date[]): Buffer {
  return arrayOf(
    TYPES.timestamptz,
    items,
    () => 8,
    (item, into, at) => into.writeBigInt64BE(BigInt(item.getTime() - POSTGRES_EPOCH) * 1000n, at),
  );
}

/** With their hyphens or without. */
export function uuidArray(items: readonly string[]): Buffer {
  return arrayOf(
    TYPES.uuid,
    items,
    () => 16,
    (item, into, at) => {
      if (into.write(item.replaceAll('-', ''), at, 16, 'hex') < 16)
        throw new TypeError('That is no UUID.');
    },
  );
}

function arrayOf<Item>(
  type: number,
  items: readonly Item[],
  sizeOf: (item: Item) => number,
  write: (item: Item, into: Buffer, at: number) => void,
): Buffer {
  // Its dimensions, whether it has nulls, its items' type, its length and its first index.
  const head = [1, 0, type, items.length, 1];
  const all = Buffer.allocUnsafe(
    items.reduce((sum, item) => sum + 4 + sizeOf(item), 4 * head.length),
  );
  let at = head.reduce((offset, number) => all.writeInt32BE(number, offset), 0);
  for (const item of items) {
    at = all.writeInt32BE(sizeOf(item), at);
    write(item, all, at);
    at += sizeOf(item);
  }
  return all;
}
