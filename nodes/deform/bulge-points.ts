import { axis, boolean, choice, defineDeformer, number, vector } from "meshloom/sdk";

export default defineDeformer({
  id: "6a087c57-7198-4fb7-9ed6-b3c1301af395",
  name: "BulgePoints",
  category: "Deform",
  description: "Swells a shape most halfway along an axis, and not at all at its ends.",
  keywords: ["swell", "barrel", "inflate", "belly"],
  pointwise: true,
  properties: {
    bulge_factor: number(1, { description: "Twice the distance that the middle moves; below 0 pinches it." }),
    origin: vector([0, 0, 0], { description: "Shifts the bulge, and is what a radial one swells away from." }),
    displace_x: boolean(true, { description: "Lets points move along x, unless that is the axis." }),
    displace_y: boolean(true, { description: "Lets points move along y, unless that is the axis." }),
    displace_z: boolean(true, { description: "Lets points move along z, unless that is the axis." }),
    axis: axis("z", { description: "The axis along which the bulge rises and falls." }),
    type: choice("radial", ["linear", "radial"], { description: "Pushes points all one way, or outward." }),
  },
  deform(points, { bulge_factor, origin, displace_x, displace_y, displace_z, axis, type }, { bounds }) {
    const [low, high] = [bounds.min[axis], bounds.max[axis]];
    if (low === high) return;
    const moving = [0, 1, 2].filter((k) => k !== axis && [displace_x, displace_y, displace_z][k]);
    const [x, y, z] = origin;
    for (let i = 0; i < points.length; i += 3) {
      const share = (points[i + axis] - origin[axis] - low) / (high - low);
      const bulge = 2 * bulge_factor * share * (1 - share);
      const distance = Math.sqrt((points[i] - x) ** 2 + (points[i + 1] - y) ** 2 + (points[i + 2] - z) ** 2);
      for (const k of moving) {
        if (type === "linear") points[i + k] += bulge;
        else if (distance > 0) points[i + k] += (bulge * (points[i + k] - origin[k])) / distance;
      }
    }
  },
});
