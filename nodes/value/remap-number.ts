import { boolean, defineNode, number } from "meshloom/sdk";

export default defineNode({
  id: "5f156655-d0fd-418d-ba35-50c0c42e9d47",
  name: "RemapNumber",
  category: "Value",
  description: "Carries a number from one range over to another. Either range may run backwards.",
  keywords: ["map range", "fit", "lerp", "mix", "clamp", "normalize"],
  properties: {
    input: number(0, { description: "The number to carry over." }),
    from_min: number(0, { description: "The input that gives to_min." }),
    from_max: number(1, { description: "The input that gives to_max." }),
    to_min: number(0, { description: "The start of the new range." }),
    to_max: number(10, { description: "The end of the new range." }),
    clamp: boolean(false, { description: "Keeps the result within the new range." }),
  },
  outputs: { output: number(0, { description: "The number in the new range." }) },
  evaluate({ input, from_min, from_max, to_min, to_max, clamp }) {
    if (from_min === from_max) {
      throw new Error(`"from_min" and "from_max" are both ${from_min}, which leaves no range. Move them apart.`);
    }
    const share = (input - from_min) / (from_max - from_min);
    // Weighing both ends, rather than adding a step to one, hits each of them exactly.
    const output = (1 - share) * to_min + share * to_max;
    const [low, high] = [Math.min(to_min, to_max), Math.max(to_min, to_max)];
    return { output: clamp ? Math.min(Math.max(output, low), high) : output };
  },
});
