import type { PortSpec, StoredValue } from "./property-types.ts";

/** What a part of the editor's interface can do with the open document. Nodes are given by their names. */
export interface EditorApi {
  nodes(): { name: string; type: string }[];
  selectedNodes(): string[];
  /** The value that an input holds. */
  getValue(node: string, property: string): StoredValue;
  /** One undo step. A wrong name, type or range is shown to the user. */
  setValue(node: string, property: string, value: unknown): void;
  /** Runs a script against the document, as Scripting > Play does. */
  runScript(source: string): Promise<void>;
  setStatus(text: string): void;
  /** Hears of each change of the document or the selection. Returns the function that stops it. */
  subscribe(listener: () => void): () => void;
}

export interface ComponentProps {
  readonly editor: EditorApi;
  /** For a plugin page or a property control: its node. */
  readonly node?: { readonly id: string; readonly name: string };
  /** For a property control. */
  readonly property?: { readonly name: string; readonly spec: PortSpec; readonly value: StoredValue };
  /** For a dialog or a tool: ends it. */
  close?(): void;
}

/** What an application plugin with an `ngui:component-type` makes. */
export interface EditorComponent {
  /** Fills `element`. It is mounted afresh when its node or property changes. */
  mount(element: HTMLElement, props: ComponentProps): void;
  dispose?(): void;
}
