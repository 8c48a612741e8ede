// k3d:plugin-class="document"
// k3d:plugin-type="MeshSourceScript"
// k3d:plugin-name="Seashell"
// k3d:plugin-description="A ribbed shell that widens as it winds."

const turns = param.number("turns", 5, { min: 0.5, max: 12 });
const growth = param.number("growth", 1.7, { min: 1.05, description: "How much larger each turn is." });
const spire = param.number("spire", 2.6, { description: "How far the shell climbs as it winds." });
const ribs = param.number("ribs", 0.05, { min: 0, max: 0.3 });

const mesh = new k3d.MeshBuilder();
const place = (u: number, v: number) => {
  const [wound, around] = [2 * Math.PI * turns * u, 2 * Math.PI * v];
  // The opening keeps its shape and only grows, which makes a logarithmic spiral.
  const scale = 2 * growth ** (turns * (u - 1));
  const tube = scale * (1 + ribs * Math.sin(18 * wound));
  const reach = scale + tube * Math.cos(around);
  return [reach * Math.cos(wound), reach * Math.sin(wound), 1.2 * tube * Math.sin(around) + spire * (3 - scale)];
};
mesh.addSurface(Math.ceil(108 * turns), 28, place, { wrapV: true });
context.output = mesh.build();
