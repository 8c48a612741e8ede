import { Euler, Object3D, Vector3 } from "three";
import { TransformControls } from "three/addons/controls/TransformControls.js";
import { setValue } from "../../document/edits.ts";
import { existingPort, storedValue } from "../../document/ports.ts";
import { type NodeRecord, own } from "../../document/records.ts";
import type { Vec3 } from "../../geometry/vector.ts";
import type { PointOffset } from "../../plugins/property-types.ts";
import { drawnAtom } from "../engine/results.ts";
import { get, set, sub } from "../state/atoms.ts";
import { documentAtom, nodeAtom } from "../state/document.ts";
import { Gesture, labelFor } from "../state/editing.ts";
import { registry } from "../state/registry.ts";
import { orthographicAtom } from "../state/view.ts";
import { boxAround } from "./orbit.ts";
import type { Stage } from "./stage.ts";
import { isOverGizmoAtom } from "./viewport-state.ts";

/** Puts the handle where a node's values say, and returns what turns the handle's new place into new values. */
type Rig = (handle: Object3D, node: NodeRecord) => (() => Record<string, unknown>) | undefined;

const PIXELS_TO_DOUBLE = 100;

const held = <T>(node: NodeRecord, name: string) => storedValue(node, existingPort(node, registry, name)) as T;
const xyzOf = (node: NodeRecord) => new Vector3(...["x", "y", "z"].map((name) => held<number>(node, name)));
const tidy = (value: number) => Number(value.toFixed(4));
const asValues = ({ x, y, z }: Vector3 | Euler) => ({ x: tidy(x), y: tidy(y), z: tidy(z) });

/** By the value of the node type's `meshloom:gizmo`. */
const RIGS: Record<string, Rig> = {
  translate(handle, node) {
    const rest = boxAround(get(drawnAtom)).getCenter(handle.position).clone().sub(xyzOf(node));
    return () => asValues(handle.position.clone().sub(rest));
  },
  rotate(handle, node) {
    if (registry.nodeDefinition(node.type)?.properties.origin) handle.position.set(...held<Vec3>(node, "origin"));
    handle.rotation.copy(new Euler().setFromVector3(xyzOf(node), "YXZ"));
    return () => asValues(handle.rotation);
  },
  scale(handle, node) {
    handle.scale.copy(xyzOf(node));
    return () => asValues(handle.scale);
  },
  tweak(handle, node) {
    const {
      positions = [],
      selectedPoints,
      selectedEdges,
      selectedTriangles,
    } = get(drawnAtom).find((item) => item.node === node.id)?.buffers ?? {};
    const points = new Set(selectedPoints ?? selectedEdges ?? selectedTriangles);
    if (points.size === 0) return undefined;
    for (const point of points)
      handle.position.addScaledVector(new Vector3().fromArray(positions, 3 * point), 1 / points.size);
    const start = handle.position.clone();
    return () => {
      const offsets = new Map(
        held<PointOffset[]>(node, "tweaks").map(([point, ...offset]) => [point, new Vector3(...offset)]),
      );
      for (const point of points)
        offsets.set(point, (offsets.get(point) ?? new Vector3()).add(handle.position).sub(start));
      return { tweaks: Array.from(offsets, ([point, offset]) => [point, ...offset.toArray().map(tidy)]) };
    };
  },
};

/** Shows handles that edit a node's values. Returns what takes them away. */
export function attachGizmo(stage: Stage, id: string, kind: string): () => void {
  const opened = get(documentAtom);
  const handle = new Object3D();
  const controls = new TransformControls(stage.orbit.camera, stage.canvas);
  controls.setMode(kind === "rotate" || kind === "scale" ? kind : "translate");
  controls.setSize(1.4);
  stage.scene.add(handle, controls.getHelper());
  let valuesNow: ReturnType<Rig>;
  let gesture: Gesture | undefined;
  let pointerX = 0;
  const pressed = { x: 0, scale: new Vector3() };
  const attached = new AbortController();
  for (const type of ["pointerdown", "pointermove"] as const) {
    const note = ({ clientX }: PointerEvent) => {
      pointerX = clientX;
    };
    window.addEventListener(type, note, { capture: true, signal: attached.signal });
  }

  const follow = () => {
    const node = get(nodeAtom(id));
    // In another document the same id is another node.
    if (gesture?.isActive || !node || get(documentAtom) !== opened) return;
    handle.position.set(0, 0, 0);
    valuesNow = own(RIGS, kind)?.(handle, node);
    controls.camera = stage.orbit.camera;
    if (valuesNow) controls.attach(handle);
    else controls.detach();
    stage.redraw();
  };

  controls.addEventListener("axis-changed", () => {
    stage.orbit.controls.enabled = controls.axis === null;
    set(isOverGizmoAtom, controls.axis !== null);
    stage.redraw();
  });
  controls.addEventListener("mouseDown", () => {
    gesture = new Gesture(labelFor("Transform", [id]), () => controls.pointerUp(null));
    pressed.x = pointerX;
    pressed.scale.copy(handle.scale);
  });
  controls.addEventListener("objectChange", () =>
    gesture?.update((store) => {
      // three.js divides by how far from the middle the press was, which on the middle handle is next to nothing.
      if (kind === "scale" && controls.axis === "XYZ")
        handle.scale.copy(pressed.scale).multiplyScalar(2 ** ((pointerX - pressed.x) / PIXELS_TO_DOUBLE));
      for (const [property, value] of Object.entries(valuesNow?.() ?? {})) {
        if (!own(store.existingNode(id).wires, property)) setValue(store, { node: id, property }, value);
      }
    }),
  );
  controls.addEventListener("mouseUp", () => gesture?.finish());

  const stops = [nodeAtom(id), drawnAtom, orthographicAtom].map((cause) => sub(cause, follow));
  follow();
  return () => {
    for (const stop of stops) stop();
    attached.abort();
    controls.detach();
    stage.scene.remove(handle, controls.getHelper());
    controls.dispose();
    stage.redraw();
  };
}
