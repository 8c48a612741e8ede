/** A binary STL is 80 bytes of any text, the number of triangles, and then a facet for each. */
export const COUNT_OFFSET = 80;
export const HEADER_SIZE = 84;
/** A normal and three corners, each three floats, and a spare 16-bit word. */
export const FACET_SIZE = 50;

/** The size that a binary STL has with the number of triangles in this header. */
export function binaryStlSize(bytes: Uint8Array): number {
  return (
    HEADER_SIZE + FACET_SIZE * new DataView(bytes.buffer, bytes.byteOffset, HEADER_SIZE).getUint32(COUNT_OFFSET, true)
  );
}

/** Whether the file is exactly as long as its header says, which is the only mark that a binary STL has. */
export function isWholeBinaryStl(bytes: Uint8Array): boolean {
  return bytes.length >= HEADER_SIZE && bytes.length === binaryStlSize(bytes);
}
