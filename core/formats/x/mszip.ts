import { inflateSync } from "npm:fflate@0.8.4";
import { MAX_DEFLATE_RATIO } from "../../assets/deflate.ts";
import { hasSignature } from "../../assets/signature.ts";
import { checkLimit } from "../../limits.ts";
import type { ReadContext } from "../../load_context.ts";
import { BinaryReader } from "../binary_reader.ts";
import { HEADER_BYTES } from "./parse_binary.ts";

/** How far back a block may refer, into the blocks before it. */
const WINDOW = 2 ** 15;

/** A `tzip` or `bzip` file as the `txt` or `bin` file that it holds: blocks of raw deflate, each marked `CK`. */
export function unpackMszip(bytes: Uint8Array, context: ReadContext): Uint8Array {
  const reader = new BinaryReader(bytes, context), header = reader.bytes(HEADER_BYTES), total = reader.u32();
  checkLimit("bytes", total, { ...context, section: "header", offset: HEADER_BYTES });
  if (total < HEADER_BYTES || total > bytes.length * MAX_DEFLATE_RATIO) {
    reader.fail(`the file is cut short or damaged: it cannot unpack to ${total} bytes`, HEADER_BYTES);
  }
  const out = new Uint8Array(total);
  out.set(header);
  out.set(new TextEncoder().encode(hasSignature(header, "tzip", 8) ? "txt " : "bin "), 8);

  reader.section = "compressed blocks";
  for (let end = HEADER_BYTES; end < total;) {
    const { offset } = reader, size = reader.u16(), block = reader.bytes(reader.u16());
    const dictionary = out.subarray(Math.max(HEADER_BYTES, end - WINDOW), end);
    const unpacked = hasSignature(block, "CK") && size > 0 && end + size <= total && inflate(block, dictionary);
    if (!unpacked || unpacked.length !== size) return reader.fail("a block is damaged", offset);
    out.set(unpacked, end);
    end += size;
  }
  return out;
}

function inflate(block: Uint8Array, dictionary: Uint8Array): Uint8Array | undefined {
  try {
    return inflateSync(block.subarray(2), { dictionary });
  } catch {
    return undefined;
  }
}
