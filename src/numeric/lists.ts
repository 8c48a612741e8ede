// Two classes rather than a generic one: each `push` then sees a single array type, which keeps loops fast.

/** A Float64Array that grows. */
export class NumberList {
  length = 0;
  #array: Float64Array;

  constructor(capacity = 0) {
    this.#array = new Float64Array(Math.ceil(capacity) + 16);
  }

  push(value: number): void {
    if (this.length === this.#array.length) this.#array = doubled(this.#array, new Float64Array(2 * this.length));
    this.#array[this.length++] = value;
  }

  padTo(length: number, value: number): void {
    while (this.length < length) this.push(value);
  }

  /** Without a copy, so it is good only until the next `push`. */
  view(): Float64Array {
    return this.#array.subarray(0, this.length);
  }

  toArray(): Float64Array {
    return this.#array.slice(0, this.length);
  }
}

/** A Uint32Array that grows. */
export class IndexList {
  length = 0;
  #array: Uint32Array;

  constructor(capacity = 0) {
    this.#array = new Uint32Array(Math.ceil(capacity) + 16);
  }

  push(value: number): void {
    if (this.length === this.#array.length) this.#array = doubled(this.#array, new Uint32Array(2 * this.length));
    this.#array[this.length++] = value;
  }

  get(index: number): number {
    return this.#array[index];
  }

  padTo(length: number, value: number): void {
    while (this.length < length) this.push(value);
  }

  /** Without a copy, so it is good only until the next `push`. */
  view(): Uint32Array {
    return this.#array.subarray(0, this.length);
  }

  toArray(): Uint32Array {
    return this.#array.slice(0, this.length);
  }
}

function doubled<T extends Float64Array | Uint32Array>(old: T, larger: T): T {
  larger.set(old);
  return larger;
}
