import { plural } from "../text/format.ts";
import { type ArrayOfType, type ArraySource, type ArrayType, makeArray } from "./array-types.ts";
import { NamedArrays } from "./named-arrays.ts";
import { PipelineData } from "./pipeline-data.ts";

/** Named arrays that all have the same number of rows. */
export class Table extends NamedArrays {
  get rowCount(): number {
    return this.arrays.values().next().value?.rowCount ?? 0;
  }

  /** Adds or replaces an array and returns it for filling. Without `source` it has the table's number of rows. */
  override create<T extends ArrayType>(name: string, type: T, source: ArraySource<T> = this.rowCount): ArrayOfType[T] {
    return super.create(name, type, source);
  }

  /** Gives every array `rowCount` rows, keeping the first ones and zeroing new ones. */
  resize(rowCount: number): void {
    for (const { name, type, array } of this.entries()) {
      const resized = makeArray(type, rowCount);
      for (let i = Math.min(array.length, resized.length); i--; ) resized[i] = array[i];
      super.put(name, new PipelineData(type, resized));
    }
  }

  override clone(): Table {
    return new Table().assign(this);
  }

  protected override put(name: string, data: PipelineData): void {
    const hasOthers = this.arrays.size > (this.arrays.has(name) ? 1 : 0);
    if (hasOthers && data.rowCount !== this.rowCount) {
      throw new Error(
        `"${name}" has ${plural(data.rowCount, "row")}, but the table's other arrays have ${this.rowCount}. ` +
          "All arrays of a table have the same length: use resize() to change it.",
      );
    }
    super.put(name, data);
  }
}
