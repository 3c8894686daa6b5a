// The platform's own zlib, which Deno and browsers both have.
import { forEachPiece, readStream } from "./streams.ts";

/** No deflate stream grows by more than this. */
export const MAX_DEFLATE_RATIO = 1032;

/** A platform inflates all that it is fed at once, so this bounds how far a bomb overshoots: 32 MB. */
const FEED_BYTES = 2 ** 15;

/**
 * The first `size` bytes of a raw deflate stream, or undefined if it is damaged or holds fewer. The rest is never
 * inflated, and a size that the stream could not hold is never allocated.
 */
export async function inflate(packed: Uint8Array, size: number): Promise<Uint8Array | undefined> {
  if (size > packed.length * MAX_DEFLATE_RATIO) return undefined;
  const bytes = new Uint8Array(size);
  let filled = 0;
  await forEachPiece(feed(packed).pipeThrough(new DecompressionStream("deflate-raw")), (piece) => {
    bytes.set(piece.subarray(0, size - filled), filled);
    filled += piece.length;
    return filled < size;
  }).catch(() => {});
  return filled >= size ? bytes : undefined;
}

/** `bytes` as a zlib stream. */
export function deflate(bytes: Uint8Array): Promise<Uint8Array> {
  return readStream(feed(bytes).pipeThrough(new CompressionStream("deflate")));
}

function feed(bytes: Uint8Array): ReadableStream<BufferSource> {
  let at = 0;
  return new ReadableStream({
    pull(controller): void {
      if (at >= bytes.length) controller.close();
      else controller.enqueue(bytes.slice(at, at += FEED_BYTES));
    },
  });
}

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** The checksum that zip and PNG use. */
export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_TABLE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
