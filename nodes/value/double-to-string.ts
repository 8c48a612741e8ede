import { defineNode, number, string } from "meshloom/sdk";

export default defineNode({
  id: "ee22be99-9ec3-467f-9267-5333f58f06dc",
  name: "DoubleToString",
  category: "Value",
  description: "Writes a number as text, in the manner of C's printf.",
  keywords: ["format", "printf", "value to string", "text"],
  properties: {
    input: number(0, { description: "The number to write." }),
    format: string("%f", { description: "Text with one of %f, %e, %g, %d, %x or %o, as in %.2f or frame%04d." }),
  },
  outputs: { output: string("", { description: "The format with the number in its place." }) },
  evaluate: ({ input, format }) => ({ output: printf(format, input) }),
});

const PLACEHOLDER = /%%|%([-+ #0]*)(\d*)(?:\.(\d*))?(?:ll?|L|h)?(.?)/gsu;
const MOST_DIGITS = 1000;

function printf(format: string, value: number): string {
  let count = 0;
  return format.replace(PLACEHOLDER, (text, flags: string, width: string, digits: string | undefined, kind: string) => {
    if (text === "%%") return "%";
    const refuse = (problem: string) => new Error(`"format" has ${JSON.stringify(text)}, which ${problem}.`);
    if (!/[fFeEgGdixXo]/.test(kind)) throw refuse("is no number format. Use %f, %e, %g, %d, %x or %o, or %% for a %");
    if (++count > 1) throw refuse("asks for a second number, but there is only one. Remove it");
    const precision = digits === undefined ? undefined : Number(digits);
    if (Math.max(Number(width), precision ?? 0) > MOST_DIGITS) throw refuse(`is too long. Stay within ${MOST_DIGITS}`);
    const field = writeField(value, kind.toLowerCase(), flags, Number(width), precision);
    return /[A-Z]/.test(kind) ? field.toUpperCase() : field;
  });
}

/** Whole-number formats drop the fraction. Hexadecimal and octal write a minus sign, not a two's complement. */
function writeField(value: number, kind: string, flags: string, width: number, precision?: number): string {
  const isWhole = "dixo".includes(kind);
  const isAlternate = flags.includes("#");
  const size = Math.abs(value);
  const isNegative = isWhole ? value <= -1 : value < 0 || Object.is(value, -0);
  const plus = "xo".includes(kind) ? "" : (["+", " "].find((flag) => flags.includes(flag)) ?? "");
  const prefix = (isNegative ? "-" : plus) + (kind === "x" && isAlternate && size >= 1 ? "0x" : "");
  const body = (isWhole ? writeWhole : writeReal)(size, kind, isAlternate, precision);
  if (flags.includes("-")) return (prefix + body).padEnd(width);
  const padsWithZeros = flags.includes("0") && !(isWhole && precision !== undefined);
  return padsWithZeros ? prefix + body.padStart(width - prefix.length, "0") : (prefix + body).padStart(width);
}

function writeWhole(size: number, kind: string, isAlternate: boolean, precision = 1): string {
  const digits = size < 1 ? "" : BigInt(Math.trunc(size)).toString(kind === "x" ? 16 : kind === "o" ? 8 : 10);
  return (kind === "o" && isAlternate ? `0${digits}` : digits).padStart(precision, "0");
}

function writeReal(size: number, kind: string, isAlternate: boolean, precision = 6): string {
  const withPoint = (digits: string, places: number) => {
    const padded = digits.padStart(places + 1, "0");
    const split = padded.length - places;
    const fraction = kind === "g" && !isAlternate ? padded.slice(split).replace(/0+$/, "") : padded.slice(split);
    return padded.slice(0, split) + (fraction || isAlternate ? "." : "") + fraction;
  };
  if (kind === "f") return withPoint(roundedDigits(size, precision), precision);

  const places = kind === "g" ? Math.max(0, precision - 1) : precision;
  let exponent = Number(size.toExponential(40).split("e")[1]);
  if (roundedDigits(size, places - exponent).length > places + 1) exponent++;
  const digits = roundedDigits(size, places - exponent);
  if (kind === "g" && exponent >= -4 && exponent <= places) return withPoint(digits, places - exponent);
  return `${withPoint(digits, places)}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** size · 10^places as a whole number, exactly, with ties going to even as in C. `toFixed` rounds them up. */
function roundedDigits(size: number, places: number): string {
  let whole = size;
  let divisor = 10n ** BigInt(Math.max(0, -places));
  for (; !Number.isInteger(whole); whole *= 2) divisor *= 2n;
  const dividend = BigInt(whole) * 10n ** BigInt(Math.max(0, places));
  const quotient = dividend / divisor;
  const excess = 2n * (dividend % divisor) - divisor;
  return String(excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient);
}
