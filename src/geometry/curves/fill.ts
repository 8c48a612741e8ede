import type { Mesh } from "../../data/mesh.ts";
import { CurveEditor } from "./curve-editor.ts";
import { splitAroundHoles } from "./holes.ts";
import { nestLoops } from "./nest-loops.ts";

/**
 * The mesh with faces in place of its selected closed curves, on the same points and wound like each outline. A curve
 * inside another is a hole in it. Open curves stay.
 */
export function fillCurves(mesh: Mesh): Mesh {
  const editor = new CurveEditor(mesh);
  const p = mesh.points.read();
  const closed = editor.curves.filter((curve) => curve.closed);
  for (const region of nestLoops(
    p,
    closed.map(({ points }) => points),
  )) {
    const curves = region.map((index) => closed[index]);
    const loops = curves.map(({ points }) => points);
    const [points, vertices] = [loops.flat(), curves.flatMap((curve) => curve.vertices)];
    const faces = splitAroundHoles(p, loops);
    const places = faces.flat();
    for (const hole of curves.slice(1)) editor.replace(hole, null);
    editor.addFaces(curves[0], {
      counts: faces.map((face) => face.length),
      points: places.map((place) => points[place]),
      vertices: places.map((place) => vertices[place]),
    });
  }
  return editor.build();
}
