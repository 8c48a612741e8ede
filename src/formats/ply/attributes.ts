import { Table } from "../../data/table.ts";
import type { Column } from "./body.ts";

export const VECTOR_SUFFIXES = ["_x", "_y", "_z", "_w"];

const SPELLINGS = {
  N: ["nx ny nz", "normal_x normal_y normal_z"],
  uv: ["s t", "u v", "texture_u texture_v", "texture_s texture_t"],
  Cs: ["red green blue", "diffuse_red diffuse_green diffuse_blue", "r g b"],
};

/** Removes the scalar columns of these names, in any case, and returns them; unless one of them is missing. */
export function takeColumns(columns: Column[], names: readonly string[]): Column[] | undefined {
  const found = names.map((wanted) =>
    columns.find(({ name, lengthType }) => !lengthType && name.toLowerCase() === wanted.toLowerCase()),
  );
  if (!found.every((column) => column !== undefined)) return undefined;
  for (const column of found) columns.splice(columns.indexOf(column), 1);
  return found;
}

export function interleave(columns: readonly Column[]): Float64Array {
  const width = columns.length;
  const result = new Float64Array(width * columns[0].values.length);
  for (const [k, { values }] of columns.entries())
    for (let i = 0; i < values.length; i++) result[width * i + k] = values[i];
  return result;
}

/** The columns as attributes: `N`, `uv` and `Cs` from their usual spellings, the others under their own names. */
export function attributesOf(all: readonly Column[], remarks: Set<string>): Table {
  const columns = all.filter(({ lengthType }) => !lengthType);
  for (const { name, lengthType, values } of all) {
    if (lengthType) remarks.add(`The list property "${name}" was left out.`);
    else if (zeroNonFinite(values)) remarks.add(`Values of "${name}" that are not finite were read as 0.`);
  }
  const take = (spellings: string[]) =>
    spellings.reduce<Column[] | undefined>(
      (found, names) => found ?? takeColumns(columns, names.split(" ")),
      undefined,
    );
  const table = new Table();
  const [normal, uv, color] = [take(SPELLINGS.N), take(SPELLINGS.uv), take(SPELLINGS.Cs)];
  if (normal) table.create("N", "normal3", interleave(normal));
  if (uv) table.create("uv", "vector2", interleave(uv));
  if (color) table.create("Cs", "color", unitColors(color));
  for (const { name } of columns.filter((column) => /._x$/.test(column.name))) {
    const stem = name.slice(0, -2);
    for (const width of table.typeOf(stem) ? [] : ([4, 3, 2] as const)) {
      const parts = takeColumns(
        columns,
        VECTOR_SUFFIXES.slice(0, width).map((suffix) => stem + suffix),
      );
      if (parts) table.create(stem, `vector${width}`, interleave(parts));
    }
  }
  for (const { name, type, values } of columns) {
    const isInt = type !== "float" && type !== "double" && values.every((value) => value === (value | 0));
    if (table.typeOf(name)) remarks.add(`A second property named "${name}" was left out.`);
    else if (isInt) table.create(name, "int", new Int32Array(values));
    else table.create(name, "double", values);
  }
  return table;
}

/** True if there was anything to replace. */
export function zeroNonFinite(values: Float64Array): boolean {
  let found = false;
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i])) continue;
    values[i] = 0;
    found = true;
  }
  return found;
}

function unitColors(columns: Column[]): Float64Array {
  const values = interleave(columns);
  const largest = values.reduce((most, value) => Math.max(most, value), 0);
  const { type } = columns[0];
  const isUnit = (type === "float" || type === "double") && !(largest > 1 && values.every(Number.isInteger));
  const white = isUnit ? 1 : largest > 255 ? 65535 : 255;
  for (let i = 0; i < values.length; i++) values[i] = Math.min(1, Math.max(0, values[i] / white));
  return values;
}
