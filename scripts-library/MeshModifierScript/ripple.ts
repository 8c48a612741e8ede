// k3d:plugin-class="document"
// k3d:plugin-type="MeshModifierScript"
// k3d:plugin-name="Ripple"
// k3d:plugin-description="Rings that spread from a centre and die away."

const center = param.vector("center", [0, 0, 0]);
const height = param.number("height", 0.6);
const wavelength = param.number("wavelength", 2, { min: 0.01 });
const time = param.number("time", 0, { description: "Wire a TimeSource here to set the rings moving." });

// writable() copies the points once; every other array stays shared with the input.
const p = context.output.points.writable();
for (let i = 0; i < p.length; i += 3) {
  const waves = Math.hypot(p[i] - center[0], p[i + 1] - center[1]) / wavelength;
  p[i + 2] += (height * Math.cos(2 * Math.PI * (waves - time))) / (1 + 0.4 * waves * waves);
}
