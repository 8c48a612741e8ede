import { defineMeshModifier, number } from "meshloom/sdk";

const isBetween = (value: number, a: number, b: number) => value >= Math.min(a, b) && value <= Math.max(a, b);

export default defineMeshModifier({
  id: "9ec0adae-8d25-4b32-926f-a87a044bd09d",
  name: "SelectCube",
  category: "Select",
  description: "Selects the points inside a box.",
  keywords: ["box", "bounding region", "group", "volume"],
  properties: {
    x1: number(-10, { description: "The x of one corner of the box." }),
    y1: number(-10, { description: "The y of one corner of the box." }),
    z1: number(-10, { description: "The z of one corner of the box." }),
    x2: number(10, { description: "The x of the opposite corner." }),
    y2: number(10, { description: "The y of the opposite corner." }),
    z2: number(10, { description: "The z of the opposite corner." }),
  },
  defaultMode: "replace",
  select(input, { x1, y1, z1, x2, y2, z2 }) {
    const p = input.points.read();
    const isInside = (i: number) =>
      isBetween(p[3 * i], x1, x2) && isBetween(p[3 * i + 1], y1, y2) && isBetween(p[3 * i + 2], z1, z2);
    return { kind: "point", weightOf: isInside };
  },
});
