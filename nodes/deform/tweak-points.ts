import { defineDeformer, offsets } from "meshloom/sdk";

export default defineDeformer({
  id: "f6217ed5-d142-424c-831c-46a3254b9aa3",
  name: "TweakPoints",
  category: "Deform",
  description: "Moves single points by hand. It keeps offsets, so changes upstream still show.",
  keywords: ["edit", "move points", "nudge", "grab"],
  metadata: { "meshloom:gizmo": "tweak" },
  weighting: "none",
  properties: {
    tweaks: offsets({ description: "Rows of [point, x, y, z]; those for points that the mesh lacks do nothing." }),
  },
  deform(points, { tweaks }) {
    for (const [point, x, y, z] of tweaks) {
      if (3 * point >= points.length) continue;
      points[3 * point] += x;
      points[3 * point + 1] += y;
      points[3 * point + 2] += z;
    }
  },
});
