import { angle, axis, defineDeformer, number } from "meshloom/sdk";

export default defineDeformer({
  id: "5481482d-6e61-4476-8135-9ccb2e5340f1",
  name: "LinearWavePoints",
  category: "Deform",
  description: "Ripples points with a sine wave that travels along one axis.",
  keywords: ["ripple", "sine"],
  properties: {
    axis: axis("z", { description: "The direction in which points move." }),
    along: axis("x", { description: "The direction in which the wave travels." }),
    amplitude: number(1, { description: "The height of a crest." }),
    wavelength: number(10, { description: "The distance from crest to crest." }),
    phase: angle(0, { description: "Shifts the wave along its way." }),
  },
  move: ({ axis, along, amplitude, wavelength, phase }) =>
    wavelength === 0 ? undefined : { wave: axis, along, amplitude, phase, rate: (2 * Math.PI) / wavelength },
});
