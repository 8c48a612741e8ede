import {
  BufferGeometry,
  Color,
  Float32BufferAttribute,
  LineBasicMaterial,
  LineSegments,
  OrthographicCamera,
  type Vector3,
} from "three";
import { token } from "../state/theme.ts";
import type { Orbit } from "./orbit.ts";

const REACH = 24;
/** The share of its distance by which the grid is moved from the eye, so that a mesh in its plane covers it. */
const SETBACK = 0.015;

/** The plane z = 0, ruled in a step that suits the distance and fading toward its rim. */
export class GroundGrid extends LineSegments<BufferGeometry, LineBasicMaterial> {
  #key = "";

  constructor() {
    super(new BufferGeometry(), new LineBasicMaterial({ vertexColors: true, transparent: true, depthWrite: false }));
    this.frustumCulled = false;
  }

  follow({ camera, controls }: Orbit): void {
    const distance = controls.getDistance();
    // Along the lines of sight, so that it looks the same.
    if (camera instanceof OrthographicCamera) camera.getWorldDirection(this.position).setLength(SETBACK * distance);
    else this.position.copy(camera.position).multiplyScalar(-SETBACK);
    this.scale.setScalar(camera instanceof OrthographicCamera ? 1 : 1 + SETBACK);
    this.#rule(controls.target, distance);
  }

  #rule(target: Vector3, distance: number): void {
    const decade = 10 ** Math.floor(Math.log10(distance / 12));
    const step = distance / 12 > 4 * decade ? 5 * decade : distance / 12 > 1.6 * decade ? 2 * decade : decade;
    const middle = [Math.round(target.x / step), Math.round(target.y / step)];
    const tokens = ["grid", "axis-x", "axis-y"].map(token);
    const key = String([step, middle, tokens]);
    if (key === this.#key) return;
    this.#key = key;
    const [plain, ...axes] = tokens.map((value) => new Color(value).toArray());
    const positions: number[] = [];
    const colors: number[] = [];
    for (const axis of [0, 1]) {
      for (let line = -REACH; line <= REACH; line++) {
        const across = middle[1 - axis] + line;
        for (let end = 0; end < 16; end++) {
          const along = (Math.ceil(end / 2) / 4 - 1) * REACH;
          const place = [(middle[axis] + along) * step, across * step];
          positions.push(place[axis], place[1 - axis], 0);
          colors.push(
            ...(across === 0 ? axes[axis] : plain),
            (across === 0 ? 0.7 : 0.5) * Math.max(0, 1 - Math.hypot(along, line) / REACH),
          );
        }
      }
    }
    this.geometry.dispose();
    this.geometry = new BufferGeometry()
      .setAttribute("position", new Float32BufferAttribute(positions, 3))
      .setAttribute("color", new Float32BufferAttribute(colors, 4));
  }
}
