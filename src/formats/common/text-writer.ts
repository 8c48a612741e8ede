const CHUNK_LENGTH = 1 << 15;

/** Collects text as UTF-8 a piece at a time, so that a large file is never one string. */
export class TextWriter {
  readonly #encoder = new TextEncoder();
  readonly #chunks: Uint8Array[] = [];
  #pending = "";

  write(text: string): void {
    this.#pending += text;
    if (this.#pending.length >= CHUNK_LENGTH) this.#flush();
  }

  toBytes(): Uint8Array {
    this.#flush();
    return joinBytes(this.#chunks);
  }

  #flush(): void {
    this.#chunks.push(this.#encoder.encode(this.#pending));
    this.#pending = "";
  }
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** A name that cannot end its line, continue it or start a comment. */
export function singleLine(name: string): string {
  return name
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .replace(/\\$|(?<= )#|^#(?= |$)/g, "_");
}
