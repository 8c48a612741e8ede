import { angle, axis, cos, defineDeformer, sin } from "meshloom/sdk";

export default defineDeformer({
  id: "580b7cbb-6902-4a00-8317-871220695cfe",
  name: "TwistPoints",
  category: "Deform",
  description: "Turns points about an axis, more the farther along it they are.",
  keywords: ["screw", "simple deform"],
  pointwise: true,
  properties: {
    axis: axis("z", { description: "The axis to twist about." }),
    angle: angle(0, { description: "The turn at the point farthest along the axis." }),
  },
  deform(points, { axis, angle }, { bounds }) {
    const reach = Math.max(-bounds.min[axis], bounds.max[axis]);
    if (reach === 0) return;
    const u = (axis + 1) % 3;
    const v = (axis + 2) % 3;
    const rate = angle / reach;
    for (let i = 0; i < points.length; i += 3) {
      const turn = rate * points[i + axis];
      const c = cos(turn);
      const s = sin(turn);
      const before = points[i + u];
      points[i + u] = c * before - s * points[i + v];
      points[i + v] = s * before + c * points[i + v];
    }
  },
});
