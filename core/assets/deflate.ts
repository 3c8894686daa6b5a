// The platform's own zlib, which Deno and browsers both have.
import { pace } from "../pacing.ts";
import { readStream } from "./streams.ts";

/** No deflate stream grows by more than this. */
export const MAX_DEFLATE_RATIO = 1032;

/** A platform inflates all that it is fed at once, so this bounds how far a bomb overshoots: 32 MB. */
const FEED_BYTES = 2 ** 15;

/**
 * Inflates a raw deflate stream into each of `targets` in turn, asking for the next when one is full. It tells whether
 * all were filled, and inflates little more than they hold.
 */
export async function inflateInto(packed: Uint8Array, targets: Iterator<Uint8Array>): Promise<boolean> {
  let target = targets.next(), filled = 0;
  const reader = feed(packed).pipeThrough(new DecompressionStream("deflate-raw")).getReader();
  try {
    while (!target.done) {
      let piece = (await reader.read().catch(() => undefined))?.value;
      if (!piece) return false;
      while (piece.length > 0 && !target.done) {
        const rest = pace();
        if (rest) await rest;
        const count = Math.min(piece.length, target.value.length - filled);
        target.value.set(piece.subarray(0, count), filled);
        piece = piece.subarray(count);
        filled += count;
        if (filled === target.value.length) [target, filled] = [targets.next(), 0];
      }
    }
    return true;
  } finally {
    await reader.cancel().catch(() => {});
  }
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
