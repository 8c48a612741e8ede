import { angle, axis, defineDeformer } from "meshloom/sdk";

export default defineDeformer({
  id: "580b7cbb-6902-4a00-8317-871220695cfe",
  name: "TwistPoints",
  category: "Deform",
  description: "Turns points about an axis, more the farther along it they are.",
  keywords: ["screw", "simple deform"],
  properties: {
    axis: axis("z", { description: "The axis to twist about." }),
    angle: angle(0, { description: "The turn at the point farthest along the axis." }),
  },
  move({ axis, angle }, { bounds }) {
    const reach = Math.max(-bounds.min[axis], bounds.max[axis]);
    return reach > 0 ? { twist: axis, rate: angle / reach } : undefined;
  },
});
