import { axis, boolean, defineDeformer, number } from "meshloom/sdk";

export default defineDeformer({
  id: "5282f250-14b7-48bc-91db-62a76e17c3e2",
  name: "TaperPoints",
  category: "Deform",
  description: "Narrows a shape, more the farther its points are from the origin along an axis.",
  keywords: ["narrow", "pinch", "flare", "simple deform"],
  pointwise: true,
  properties: {
    axis: axis("z", { description: "The axis to taper along." }),
    taper_factor: number(0, { step: 0.01, description: "1 narrows the farthest end to nothing; below 0 widens it." }),
    displace_x: boolean(true, { description: "Scales the x coordinates." }),
    displace_y: boolean(true, { description: "Scales the y coordinates." }),
    displace_z: boolean(false, { description: "Scales the z coordinates." }),
  },
  deform(points, { axis, taper_factor, displace_x, displace_y, displace_z }, { bounds }) {
    const reach = Math.max(-bounds.min[axis], bounds.max[axis]);
    if (reach === 0) return;
    for (let i = 0; i < points.length; i += 3) {
      const scale = 1 - taper_factor * (Math.abs(points[i + axis]) / reach);
      if (displace_x) points[i] *= scale;
      if (displace_y) points[i + 1] *= scale;
      if (displace_z) points[i + 2] *= scale;
    }
  },
});
