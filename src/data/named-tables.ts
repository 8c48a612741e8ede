import { readOnlyError } from "./sealing.ts";
import { Table } from "./table.ts";

/** Tables by name, of any lengths. */
export class NamedTables {
  readonly #tables = new Map<string, Table>();
  #sealed = false;

  get names(): string[] {
    return [...this.#tables.keys()];
  }

  lookup(name: string): Table | undefined {
    return this.#tables.get(name);
  }

  /** Adds or replaces a table: an empty one, or one that shares the arrays of `source`. */
  create(name: string, source?: Table): Table {
    if (this.#sealed) throw readOnlyError();
    const table = source?.clone() ?? new Table();
    this.#tables.set(name, table);
    return table;
  }

  /** The table of that name, for changing; it is added if missing. */
  writable(name: string): Table {
    if (this.#sealed) throw readOnlyError();
    return this.#tables.get(name) ?? this.create(name);
  }

  entries(): [name: string, table: Table][] {
    return [...this.#tables];
  }

  clone(): NamedTables {
    const copy = new NamedTables();
    for (const [name, table] of this.#tables) copy.create(name, table);
    return copy;
  }

  /** Makes the collection and its tables read-only for good. */
  seal(): void {
    this.#sealed = true;
    for (const table of this.#tables.values()) table.seal();
  }
}
