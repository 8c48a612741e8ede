import { type ArrayType, widthOf } from "../data/array-types.ts";
import { Table } from "../data/table.ts";
import { blankArray } from "./row-map.ts";

export interface TablePart {
  table: Table | undefined;
  rowCount: number;
}

/** One table after another. Rows of a part that lacks an array are blank in it. */
export function joinTables(parts: readonly TablePart[]): Table {
  const types = new Map<string, ArrayType>();
  for (const { name, type } of parts.flatMap(({ table }) => table?.entries() ?? [])) {
    const other = types.get(name) ?? type;
    if (other !== type) {
      throw new Error(`The attribute "${name}" is ${other} in one part and ${type} in another. Rename one of them.`);
    }
    types.set(name, type);
  }
  const total = parts.reduce((sum, part) => sum + part.rowCount, 0);
  const joined = new Table();
  for (const [name, type] of types) {
    const result = joined.create(name, type, blankArray(type, total));
    let offset = 0;
    for (const { table, rowCount } of parts) {
      const array = table?.lookup(name) ?? [];
      if (Array.isArray(result)) for (let i = 0; i < array.length; i++) result[offset + i] = array[i] as string;
      else result.set(array as ArrayLike<number>, offset);
      offset += rowCount * widthOf(type);
    }
  }
  return joined;
}
