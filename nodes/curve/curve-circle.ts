import {
  angle,
  axis,
  cos,
  defineMeshSource,
  integer,
  isFullTurn,
  number,
  samplePoints,
  sin,
  singleCurve,
  vec3,
  vector,
} from "meshloom/sdk";

export default defineMeshSource({
  id: "8919a9c0-fc55-4c07-83ce-0d87a5c11705",
  name: "CurveCircle",
  category: ["Curve", "Source"],
  description: "A closed circle or an open arc, counter-clockwise about its axis.",
  keywords: ["circle", "arc", "ring", "polygon", "ngon"],
  properties: {
    radius: number(5, { description: "The distance from the centre to each point." }),
    segments: integer(32, { min: 3, description: "The number of straight steps." }),
    center: vector([0, 0, 0], { description: "The middle of the circle." }),
    axis: axis("z", { description: "The axis that it goes around." }),
    sweep_angle: angle(2 * Math.PI, { description: "Less than a full turn makes an open arc." }),
  },
  structure: ({ segments, sweep_angle }) =>
    singleCurve(segments + Number(!isFullTurn(sweep_angle)), isFullTurn(sweep_angle)),
  points({ radius, segments, center, axis, sweep_angle }) {
    const closed = isFullTurn(sweep_angle);
    const step = (closed ? Math.sign(sweep_angle) * 2 * Math.PI : sweep_angle) / segments;
    return samplePoints(segments + Number(!closed), (i) => {
      const flat = [radius * cos(i * step), radius * sin(i * step), 0];
      return vec3.add(center, [flat[(5 - axis) % 3], flat[(6 - axis) % 3], flat[(7 - axis) % 3]]);
    });
  },
});
