import type { Vec3 } from "../vector.ts";

const fromHex = (list: string): Vec3[] =>
  list.split(" ").map((hex) => {
    const rgb = Number.parseInt(hex, 16);
    return [(rgb >> 16) / 255, ((rgb >> 8) & 255) / 255, (rgb & 255) / 255];
  });

/** Evenly spaced sRGB stops. Viridis and magma sample the maps of van der Walt, Smith and Firing (CC0). */
export const COLOR_RAMPS = {
  viridis: fromHex("440154 472d7b 3b528b 2c728e 21918c 28ae80 5ec962 addc30 fde725"),
  magma: fromHex("000004 1c1044 4f127b 812581 b5367a e55064 fb8761 fec287 fcfdbf"),
  terrain: fromHex("24557f 4f9bb0 d6cb98 6d9c4c 3f7040 7d6c54 a39c94 fafafa"),
  cool_warm: fromHex("2f55b4 8fb0ea e6e4e0 eea07e b3262c"),
  grayscale: fromHex("000000 ffffff"),
};

/** A colour for each value: the first stop at `low`, the last at `high`, and no other beyond them. */
export function rampColors(values: Float64Array, stops: readonly Vec3[], low: number, high: number): Float64Array {
  const colors = new Float64Array(3 * values.length);
  const last = stops.length - 1;
  for (let row = 0; row < values.length; row++) {
    // A range without width is a threshold, with the middle colour right on it.
    const share = low === high ? (Math.sign(values[row] - low) + 1) / 2 : (values[row] - low) / (high - low);
    const place = last * Math.min(1, Math.max(0, share));
    const before = stops[Math.floor(place)];
    const after = stops[Math.ceil(place)];
    for (let k = 0; k < 3; k++) colors[3 * row + k] = before[k] + (place % 1) * (after[k] - before[k]);
  }
  return colors;
}

/** The least and the greatest of the values whose weight is not 0; both 0 where there are none. */
export function valueRange(values: Float64Array, weights?: Float64Array): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let row = 0; row < values.length; row++) {
    if (weights?.[row] === 0) continue;
    low = Math.min(low, values[row]);
    high = Math.max(high, values[row]);
  }
  if (low > high) return [0, 0];
  // Rounding noise on a flat sheet must not be stretched over the whole ramp.
  const noise = 1e-12 * Math.max(Math.abs(low), Math.abs(high));
  return high - low <= noise ? [low - 1e6 * noise, high + 1e6 * noise] : [low, high];
}
