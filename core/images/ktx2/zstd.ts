/** A block of four bytes unpacks to at most 128 KiB. */
const MOST_GROWTH = 2 ** 15;
/** Zstandard's default levels use a window of up to 8 MiB, whatever the size of the data. */
const USUAL_WINDOW = 2 ** 23;

/** Unpacks a Zstandard frame of `size` bytes, or gives nothing if it is not that. It never goes far past `size`. */
export async function unpackZstd(packed: Uint8Array, size: number): Promise<Uint8Array | undefined> {
  if (size > packed.length * MOST_GROWTH || !(windowOf(packed) <= Math.max(2 * size, USUAL_WINDOW))) return;
  const { Decompress } = await import("npm:fzstd@0.1.1");
  const bytes = new Uint8Array(size);
  let filled = 0;
  try {
    // Writing past the end throws, which stops the decoder.
    new Decompress((piece) => {
      bytes.set(piece, filled);
      filled += piece.length;
    }).push(packed, true);
    return filled === size ? bytes : undefined;
  } catch {
    return;
  }
}

/** The memory that a frame's header asks for. A frame in a single segment gives its whole size instead. */
function windowOf(frame: Uint8Array): number {
  const flags = frame[4], isSingle = flags & 0x20;
  if (!isSingle) return 2 ** (10 + (frame[5] >> 3));
  const start = 5 + [0, 1, 2, 4][flags & 3];
  return frame.subarray(start, start + (1 << (flags >> 6))).reduce((sum, byte, at) => sum + byte * 256 ** at, 0);
}
