import type { ElementKind } from "../geometry/selection/selection.ts";
import type { Host } from "../pipeline/host.ts";
import type { Camera } from "../plugins/scene.ts";

/** What is picked in the viewport: elements of the mesh of one node. */
export interface PickedElements {
  readonly node: string;
  readonly kind: ElementKind;
  readonly indices: readonly number[];
}

/** A host that also gives scripts what they can ask of a user interface. */
export interface ScriptHost extends Host {
  /** Tells the user something: a dialog or the status bar in the editor, a printed line otherwise. */
  tell(kind: "message" | "warning" | "status", text: string): void;
  pickedElements?(): PickedElements | undefined;
  viewportCamera?(): Camera | undefined;
  /** Completes "Its script comes from elsewhere, so it has not run." with how to allow it here. */
  readonly howToTrust: string;
  /** The same host, but with relative paths starting from the folder of this file. */
  beside?(path: string): ScriptHost;
  /** Loads a module for a script's `import`. Without it scripts can import nothing but "k3d". */
  require?(name: string): unknown;
}
