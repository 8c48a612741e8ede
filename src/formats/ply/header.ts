import { describe, formatBytes, plural } from "../../text/format.ts";
import { checkContentSize } from "../common/content-size.ts";
import type { TextScanner } from "../common/text-scanner.ts";

export const PLY_ENCODINGS = ["binary_little_endian", "binary_big_endian", "ascii"] as const;
export type PlyEncoding = (typeof PLY_ENCODINGS)[number];

export const SCALAR_SIZES = { char: 1, uchar: 1, short: 2, ushort: 2, int: 4, uint: 4, float: 4, double: 8 } as const;
export type ScalarType = keyof typeof SCALAR_SIZES;

const SIZED_NAMES = ["int8", "uint8", "int16", "uint16", "int32", "uint32", "float32", "float64"];
const SCALAR_TYPES = Object.keys(SCALAR_SIZES) as ScalarType[];

export interface PlyProperty {
  readonly name: string;
  readonly type: ScalarType;
  /** Set for a list: the type of its length. */
  readonly lengthType?: ScalarType;
}

export interface PlyElement {
  readonly name: string;
  readonly count: number;
  readonly properties: PlyProperty[];
}

export interface PlyHeader {
  readonly encoding: PlyEncoding;
  readonly elements: readonly PlyElement[];
}

/** Reads the header, leaves `text` at the first byte of data, and makes sure that the file can hold what is claimed. */
export function readHeader(text: TextScanner): PlyHeader {
  if (!text.more() || !text.accept("ply")) text.fail('A PLY file starts with "ply". This one is of another kind.');
  text.skipLine();
  const endsLinesInCR = text.acceptByte(13) && !text.acceptByte(10);
  const elements: PlyElement[] = [];
  let encoding: PlyEncoding | undefined;
  for (;;) {
    if (!text.more()) text.fail('The header has no "end_header". The file seems to be cut short.');
    if (text.accept("end_header")) break;
    if (text.accept("format")) encoding = readEncoding(text);
    else if (text.accept("element")) elements.push(readElement(text));
    else if (text.accept("property")) {
      const element = elements.at(-1) ?? text.fail("A property comes before the first element.");
      element.properties.push(readProperty(text));
    } else skipComment(text);
    text.skipLine();
  }
  if (!encoding) text.fail('The header has no "format" line.');
  while (text.acceptByte(32) || text.acceptByte(9));
  if (!(text.acceptByte(13) && endsLinesInCR)) text.acceptByte(10);
  const header = { encoding, elements };
  checkClaims(header, text);
  return header;
}

/** Some programs leave the keyword out. But a spoilt declaration, taken for a comment, would shift the data after it. */
function skipComment(text: TextScanner): void {
  const { at } = text;
  if (!/(property|element|end_header)(?![a-z])/i.test(text.word())) return;
  text.fail(`${text.quote(at)} is not a PLY keyword. Remove the stray characters.`, at);
}

function nextWord(text: TextScanner, what: string): string {
  return text.moreOnLine() ? text.word() : text.fail(`The ${what} is missing.`);
}

function readEncoding(text: TextScanner): PlyEncoding {
  const word = nextWord(text, "name of the format");
  const encoding = PLY_ENCODINGS.find((name) => name === word.toLowerCase());
  return encoding ?? text.fail(`${describe(word)} is not a PLY format. Those are ${PLY_ENCODINGS.join(", ")}.`);
}

function readElement(text: TextScanner): PlyElement {
  const name = nextWord(text, "element's name").toLowerCase();
  const count = nextWord(text, "element's count");
  if (!/^\+?\d{1,20}$/.test(count)) text.fail(`${describe(count)} is not a count of elements.`);
  return { name, count: Number(count), properties: [] };
}

function readProperty(text: TextScanner): PlyProperty {
  const lengthType = text.moreOnLine() && text.accept("list") ? readType(text) : undefined;
  return { lengthType, type: readType(text), name: nextWord(text, "property's name") };
}

function readType(text: TextScanner): ScalarType {
  const word = nextWord(text, "property's type");
  const name = word.toLowerCase();
  const type = SCALAR_TYPES.find((plain, i) => plain === name || SIZED_NAMES[i] === name);
  return type ?? text.fail(`${describe(word)} is not a PLY type. Those are ${SCALAR_TYPES.join(", ")}.`);
}

function checkClaims({ encoding, elements }: PlyHeader, text: TextScanner): void {
  const isText = encoding === "ascii";
  // In text a number takes a digit and a space at least, and the last one needs no space.
  const held = text.bytes.length - text.at;
  let needed = isText ? -1 : 0;
  for (const { name, count, properties } of elements) {
    for (const { type, lengthType } of properties) needed += count * (isText ? 2 : SCALAR_SIZES[lengthType ?? type]);
    if (needed <= held) continue;
    throw new Error(
      `The header claims ${plural(count, `${name} record`)}, which needs ${formatBytes(needed)} or more, but only ` +
        `${formatBytes(held)} follow it from offset ${text.at}. The file seems to be cut short.`,
    );
  }
  const countOf = (wanted: string) => elements.find(({ name }) => name === wanted)?.count;
  checkContentSize({ points: countOf("vertex"), faces: countOf("face") });
}
