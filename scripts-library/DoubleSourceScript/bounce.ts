// k3d:plugin-class="document"
// k3d:plugin-type="DoubleSourceScript"
// k3d:plugin-name="Bounce"
// k3d:plugin-description="The height of a bouncing ball at a time."

const time = param.number("time", 0.25);
const period = param.number("period", 1, { min: 0.001 });

// A parabola from one touch of the ground to the next.
const phase = time / period - Math.floor(time / period);
context.output = 4 * param.number("height", 3) * phase * (1 - phase);
