// The system hands out large arrays a page at a time, as each is first touched, which can take longer than filling them.
// A host with a core to spare can have that done beforehand.

/** Zeroed memory of at least that size which is ready for use, or undefined where there is none. */
export type MemorySource = (bytes: number) => ArrayBuffer | undefined;

type Storage<T> = {
  new (length: number): T;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
  BYTES_PER_ELEMENT: number;
};

const SMALLEST_BYTES = 2_000_000;
let source: MemorySource | undefined;

export function setMemorySource(next: MemorySource): void {
  source = next;
}

/** As `new storage(length)`, but faster for a large array, whose `buffer` may then be a little longer than it. */
export function freshArray<T>(storage: Storage<T>, length: number): T {
  const bytes = length * storage.BYTES_PER_ELEMENT;
  const ready = bytes >= SMALLEST_BYTES ? source?.(bytes) : undefined;
  return ready ? new storage(ready, 0, length) : new storage(length);
}
