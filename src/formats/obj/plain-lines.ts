// Large files are mostly long runs of lines like "v 1.5 -2 0.25" and "f 1 2 3". These loops take such a run at twice the
// speed of the general reader, and hand back the first line that is in any way unusual or wrong. Each starts and stops
// at the end of a line.

import type { IndexList, NumberList } from "../../numeric/lists.ts";
import { EXACT_POWERS, type TextScanner } from "../common/text-scanner.ts";

const LF = 10;
const CR = 13;
const SPACE = 32;
const MINUS = 45;
const DOT = 46;
const ZERO = 48;
const NINE = 57;
const F = 102;
const V = 118;
/** So many digits fit a 32-bit integer, and so many a double. */
const INT_DIGITS = 9;
const DOUBLE_DIGITS = 15;

export function readPlainVertices(text: TextScanner, coordinates: NumberList): void {
  while (readVertex(text, coordinates));
  coordinates.length -= coordinates.length % 3;
}

/** Takes only faces that refer to the `pointCount` vertices read so far. */
export function readPlainFaces(text: TextScanner, counts: IndexList, corners: IndexList, pointCount: number): void {
  let first = corners.length;
  for (; readFace(text, corners, pointCount); first = corners.length) counts.push(corners.length - first);
  corners.length = first;
}

/** Where it fails, it has added fewer than 3 coordinates. */
function readVertex(text: TextScanner, coordinates: NumberList): boolean {
  const { bytes } = text;
  let at = afterKeyword(bytes, text.at, V);
  if (at === 0 || bytes[at] !== SPACE) return false;
  for (let k = 0; k < 3; k++) {
    let byte = bytes[++at];
    const isNegative = byte === MINUS;
    if (isNegative) byte = bytes[++at];
    const start = at;
    let whole = 0;
    let fraction = 0;
    let places = 0;
    for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) whole = (10 * whole + byte - ZERO) | 0;
    const digits = at - start;
    if (byte === DOT) {
      byte = bytes[++at];
      for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) fraction = (10 * fraction + byte - ZERO) | 0;
      places = at - start - digits - 1;
    }
    if (digits === 0 || digits > INT_DIGITS || places > INT_DIGITS || digits + places > DOUBLE_DIGITS) return false;
    if (k < 2 ? byte !== SPACE : byte !== LF && byte !== CR) return false;
    const size = (whole * EXACT_POWERS[places] + fraction) / EXACT_POWERS[places];
    coordinates.push(isNegative ? -size : size);
  }
  text.at = at;
  return true;
}

function readFace(text: TextScanner, corners: IndexList, pointCount: number): boolean {
  const { bytes } = text;
  let at = afterKeyword(bytes, text.at, F);
  if (at === 0) return false;
  let byte = bytes[at];
  let count = 0;
  for (; byte === SPACE; count++) {
    const start = ++at;
    let number = 0;
    for (byte = bytes[at]; byte >= ZERO && byte <= NINE; byte = bytes[++at]) number = (10 * number + byte - ZERO) | 0;
    if (number === 0 || number > pointCount || at - start > INT_DIGITS) return false;
    corners.push(number - 1);
  }
  if (count < 3 || (byte !== LF && byte !== CR)) return false;
  text.at = at;
  return true;
}

/** From the end of a line to after the first character of the next; 0 if that is not `keyword`. */
function afterKeyword(bytes: Uint8Array, lineEnd: number, keyword: number): number {
  if (lineEnd + 2 >= bytes.length) return 0;
  const start = bytes[lineEnd] === CR && bytes[lineEnd + 1] === LF ? lineEnd + 2 : lineEnd + 1;
  return bytes[start] === keyword && (bytes[lineEnd] === LF || bytes[lineEnd] === CR) ? start + 1 : 0;
}
