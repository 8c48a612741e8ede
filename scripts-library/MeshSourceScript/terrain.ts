// k3d:plugin-class="document"
// k3d:plugin-type="MeshSourceScript"
// k3d:plugin-name="Terrain"
// k3d:plugin-description="Hills and ridges from layers of seeded noise."

const size = param.number("size", 20, { min: 0.01 });
const height = param.number("height", 6);
const cells = param.integer("cells", 100, { min: 1, max: 2000 });
const seed = param.integer("seed", 3);

// Random heights at whole coordinates, eased between them.
function noise(x: number, y: number, layer: number): number {
  const [i, j] = [Math.floor(x), Math.floor(y)];
  const at = (di: number, dj: number) => k3d.geometry.randomAt(seed * 16 + layer, (j + dj) * 4096 + i + di);
  const mix = (a: number, b: number, t: number) => a + (b - a) * t * t * (3 - 2 * t);
  return mix(mix(at(0, 0), at(1, 0), x - i), mix(at(0, 1), at(1, 1), x - i), y - j);
}

const mesh = new k3d.MeshBuilder();
mesh.addSurface(cells, cells, (u, v) => {
  let level = 0;
  for (let layer = 0; layer < 5; layer++)
    level += noise(3 * u * 2 ** layer, 3 * v * 2 ** layer, layer) / 2.2 ** (layer + 1);
  // Squaring flattens the valleys and sharpens the peaks.
  return [size * (u - 0.5), size * (v - 0.5), 2 * height * level * level];
});
context.output = mesh.build();
