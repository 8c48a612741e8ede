import { NamedTables } from "./named-tables.ts";
import type { Table } from "./table.ts";

/**
 * One piece of geometry of any type. An attribute table has as many rows as the structure table of the same name;
 * the one named "constant" has a single row.
 */
export class Primitive {
  readonly type: string;
  /** What the shape is made of, such as a polyhedron's "face" and "corner" tables. */
  readonly structure: NamedTables;
  /** Users' data on those elements, such as `Cs` (colour) or `uv`. */
  readonly attributes: NamedTables;

  constructor(type: string, structure = new NamedTables(), attributes = new NamedTables()) {
    this.type = type;
    this.structure = structure;
    this.attributes = attributes;
  }

  /** The structure tables, then the attribute tables. */
  get tables(): Table[] {
    return [...this.structure.entries(), ...this.attributes.entries()].map(([, table]) => table);
  }

  /** A copy that shares every array. */
  clone(): Primitive {
    return new Primitive(this.type, this.structure.clone(), this.attributes.clone());
  }

  /** Makes the primitive read-only for good. */
  seal(): void {
    this.structure.seal();
    this.attributes.seal();
    Object.freeze(this);
  }
}
