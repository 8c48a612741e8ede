import { Quaternion, Vector2, Vector3 } from "three";
import type { TransformControls } from "three/addons/controls/TransformControls.js";

const PIXELS_TO_DOUBLE = 100;
/** The cosine between a ring's axis and the line of sight, below which the ring is seen too flat to circle. */
const LEAST_FACING = 0.3;

/** For the handles that three.js drags badly: what puts the handle right for each place of the pointer. */
export function steadyDrag(
  { mode, axis, object, camera }: TransformControls,
  canvas: HTMLElement,
  pressed: Vector2,
): ((pointer: Vector2) => void) | undefined {
  // It divides by how far from the middle the press was, which on the middle handle is next to nothing.
  if (mode === "scale" && axis === "XYZ") {
    const scale = object.scale.clone();
    return ({ x }) => object.scale.copy(scale).multiplyScalar(2 ** ((x - pressed.x) / PIXELS_TO_DOUBLE));
  }
  // It turns by the move along one line, so the far side of a ring turns against the pointer.
  const index = ["X", "Y", "Z"].indexOf(axis ?? "");
  if (mode !== "rotate" || index < 0) return undefined;
  const about = new Vector3().setComponent(index, 1);
  const facing = -about.dot(camera.getWorldDirection(new Vector3()));
  if (Math.abs(facing) < LEAST_FACING) return undefined;
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const { x, y } = object.position.clone().project(camera);
  const middle = new Vector2(left + ((1 + x) / 2) * width, top + ((1 - y) / 2) * height);
  const clockwise = (pointer: Vector2) => pointer.clone().sub(middle).angle();
  const rest = object.quaternion.clone();
  return (pointer) => {
    const angle = Math.sign(facing) * (clockwise(pressed) - clockwise(pointer));
    object.quaternion.copy(new Quaternion().setFromAxisAngle(about, angle).multiply(rest));
  };
}
