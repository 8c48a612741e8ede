import { Primitive } from "../data/primitive.ts";
import { type RunLayout, runsOf, startsOf } from "../data/primitive-types.ts";
import { Table } from "../data/table.ts";
import { joinTables } from "./join-tables.ts";
import { pickTableRows } from "./row-map.ts";

/** Polyhedra, or curve primitives, of one mesh as a single one. Constant attributes move to the faces or curves. */
export function joinPrimitives(parts: readonly Primitive[], layout: RunLayout): Primitive {
  const joined = new Primitive(layout.type);
  for (const name of [layout.table, layout.pointTable]) {
    const structure = parts.map((part) => {
      const table = part.structure.lookup(name);
      return { table, rowCount: table?.rowCount ?? 0 };
    });
    const attributes = structure.map(({ rowCount }, i) => {
      const constants = name === layout.table ? parts[i].attributes.lookup("constant") : undefined;
      const table = constants ? pickTableRows(constants, new Uint32Array(rowCount)) : new Table();
      return { table: table.assign(parts[i].attributes.lookup(name) ?? new Table()), rowCount };
    });
    joined.structure.create(name, joinTables(structure));
    joined.attributes.create(name, joinTables(attributes));
  }
  joined.structure.writable(layout.table).create(layout.first, "index", startsOf(runsOf(joined, layout).counts));
  return joined;
}
