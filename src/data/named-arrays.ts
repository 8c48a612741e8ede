import type { ArrayOfType, ArraySource, ArrayType } from "./array-types.ts";
import { PipelineData } from "./pipeline-data.ts";
import { readOnlyError } from "./sealing.ts";

/** One array of a collection, for reading only. */
export type NamedArray = { [T in ArrayType]: { name: string; type: T; array: ArrayOfType[T] } }[ArrayType];

/** Copy-on-write arrays by name, of any lengths. */
export class NamedArrays {
  protected readonly arrays = new Map<string, PipelineData>();
  #sealed = false;

  get names(): string[] {
    return [...this.arrays.keys()];
  }

  get isEmpty(): boolean {
    return this.arrays.size === 0;
  }

  typeOf(name: string): ArrayType | undefined {
    return this.arrays.get(name)?.type;
  }

  /** Adds or replaces an array, from a number of zeroed rows or from values, and returns it for filling. */
  create<T extends ArrayType>(name: string, type: T, source: ArraySource<T> = 0): ArrayOfType[T] {
    const data = new PipelineData(type, source);
    this.put(name, data);
    return data.read();
  }

  /** The array for reading, or undefined if there is none of that name (and of that type, when one is given). */
  lookup<T extends ArrayType = ArrayType>(name: string, type?: T): ArrayOfType[T] | undefined {
    return this.#find(name, type)?.read();
  }

  /** Like `lookup`, but the array is safe to change: it is copied first if anything else shares it. */
  writable<T extends ArrayType = ArrayType>(name: string, type?: T): ArrayOfType[T] | undefined {
    return this.#find(name, type)?.writable();
  }

  delete(name: string): void {
    this.#checkOpen();
    this.arrays.delete(name);
  }

  /** Shares every array of `other`, replacing those of the same name. */
  assign(other: NamedArrays): this {
    for (const [name, data] of other.arrays) this.put(name, data.clone());
    return this;
  }

  clone(): NamedArrays {
    return new NamedArrays().assign(this);
  }

  entries(): NamedArray[] {
    return Array.from(this.arrays, ([name, data]) => ({ name, type: data.type, array: data.read() }) as NamedArray);
  }

  /** Makes the collection and its arrays read-only for good. */
  seal(): void {
    this.#sealed = true;
    for (const data of this.arrays.values()) data.seal();
  }

  protected put(name: string, data: PipelineData): void {
    this.#checkOpen();
    this.arrays.set(name, data);
  }

  #find<T extends ArrayType>(name: string, type?: T): PipelineData<T> | undefined {
    const data = this.arrays.get(name);
    return type === undefined || data?.type === type ? (data as PipelineData<T> | undefined) : undefined;
  }

  #checkOpen(): void {
    if (this.#sealed) throw readOnlyError();
  }
}
