import { type ArrayOfType, type ArrayType, makeArray, widthOf } from "../data/array-types.ts";
import { Table } from "../data/table.ts";

/**
 * Where a new element comes from: one old element (-1 for none), or several, mixed by `weights` (equally if omitted).
 */
export type Origin = number | { rows: ArrayLike<number>; weights?: ArrayLike<number> };

/** The origin of an element that lies the share `t` of the way from one old element to another. */
export function between(from: number, to: number, t: number): Origin {
  return { rows: [from, to], weights: [1 - t, t] };
}

/** What an element holds for an attribute that it never had: zero, but a light grey for colours. */
export function blankArray<T extends ArrayType>(type: T, rowCount: number): ArrayOfType[T] {
  const array = makeArray(type, rowCount);
  if (type === "color") (array as Float64Array).fill(0.8);
  return array;
}

/**
 * The origin of each row of a new table, which is how attributes follow their elements. Real numbers are mixed (normals
 * rescaled to unit length); whole numbers and text come from the heaviest origin.
 */
export class RowMap {
  readonly #ends: number[] = [];
  readonly #rows: number[] = [];
  readonly #weights: number[] = [];

  get rowCount(): number {
    return this.#ends.length;
  }

  /** Appends a row and returns its index. */
  add(origin: Origin): number {
    if (typeof origin !== "number") {
      const { rows, weights } = origin;
      for (let i = 0; i < rows.length; i++) this.#push(rows[i], weights ? weights[i] : 1 / rows.length);
    } else if (origin >= 0) this.#push(origin, 1);
    return this.#ends.push(this.#rows.length) - 1;
  }

  /** The new table. It shares the arrays of `source` where every row stays in place. */
  applyToTable(source: Table): Table {
    if (this.#keepsAll(source.rowCount)) return source.clone();
    const table = new Table();
    for (const { name, type, array } of source.entries()) table.create(name, type, this.apply(type, array));
    return table;
  }

  apply<T extends ArrayType>(type: T, source: ArrayOfType[T]): ArrayOfType[T] {
    const [ends, rows, weights] = [this.#ends, this.#rows, this.#weights];
    const width = widthOf(type);
    const result = blankArray(type, ends.length);
    for (let row = 0, start = 0; row < ends.length; start = ends[row++]) {
      const end = ends[row];
      if (end === start) continue;
      if (source instanceof Float64Array) {
        for (let k = 0; k < width; k++) {
          let sum = 0;
          for (let i = start; i < end; i++) sum += weights[i] * source[rows[i] * width + k];
          result[row * width + k] = sum;
        }
        if (type === "normal3" && end - start > 1) normalizeRow(result as Float64Array, row);
      } else {
        let heaviest = start;
        for (let i = start + 1; i < end; i++) if (weights[i] > weights[heaviest]) heaviest = i;
        result[row] = source[rows[heaviest]];
      }
    }
    return result;
  }

  #push(row: number, weight: number): void {
    this.#rows.push(row);
    this.#weights.push(weight);
  }

  #keepsAll(rowCount: number): boolean {
    if (rowCount !== this.rowCount) return false;
    return this.#ends.every((end, i) => end === i + 1 && this.#rows[i] === i && this.#weights[i] === 1);
  }
}

/** Scales one row of an xyz-interleaved array to unit length; a zero row stays. */
export function normalizeRow(array: Float64Array | Float32Array, row: number): void {
  const i = 3 * row;
  const size = Math.sqrt(array[i] * array[i] + array[i + 1] * array[i + 1] + array[i + 2] * array[i + 2]) || 1;
  array[i] /= size;
  array[i + 1] /= size;
  array[i + 2] /= size;
}

/** The given rows of an array, in that order; -1 gives a blank row. The fast way when nothing is mixed. */
export function pickRows<T extends ArrayType>(
  type: T,
  source: ArrayOfType[T],
  rows: ArrayLike<number>,
): ArrayOfType[T] {
  const width = widthOf(type);
  const result = blankArray(type, rows.length);
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] >= 0) for (let k = 0; k < width; k++) result[i * width + k] = source[rows[i] * width + k];
  }
  return result;
}

export function pickTableRows(source: Table, rows: ArrayLike<number>): Table {
  const table = new Table();
  for (const { name, type, array } of source.entries()) table.create(name, type, pickRows(type, array, rows));
  return table;
}
