import type { Runs } from "../../data/primitive-types.ts";

/**
 * For each point, the mean of those that share an edge with it. An edge counts once for each face that it borders, and
 * a point in no face is its own mean.
 */
export function neighborMeans({ first, counts, points }: Runs, p: Float64Array): Float64Array {
  const means = new Float64Array(p.length);
  const neighbors = new Uint32Array(p.length / 3);
  for (let f = 0; f < first.length; f++) {
    const end = first[f] + counts[f];
    for (let c = first[f], before = end - 1; c < end; before = c++) {
      const a = points[before];
      const b = points[c];
      neighbors[a]++;
      neighbors[b]++;
      for (let k = 0; k < 3; k++) {
        means[3 * a + k] += p[3 * b + k];
        means[3 * b + k] += p[3 * a + k];
      }
    }
  }
  for (let point = 0; point < neighbors.length; point++) {
    const count = neighbors[point];
    for (let i = 3 * point; i < 3 * point + 3; i++) means[i] = count ? means[i] / count : p[i];
  }
  return means;
}
