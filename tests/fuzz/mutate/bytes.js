import { be32, bytesOf, le16, le32 } from "../../support/image_files.js";
import { INTEGERS } from "./values.js";

/** One change that knows nothing of the format, but favours its two ends, where headers and directories are. */
export function mutateBytes(bytes, random) {
  const near = random.below(Math.min(bytes.length, 100));
  const at = random.pick([near, near, Math.max(0, bytes.length - 1 - near), random.below(bytes.length)]);
  const put = (...parts) => bytesOf(bytes.subarray(0, at), parts, bytes.subarray(at + bytesOf(parts).length));
  const span = 1 + random.below(16), from = random.below(bytes.length);
  return random.pick([
    () => put(bytes[at] ^ 1 << random.below(8)),
    () => put(random.below(256)),
    () => put(random.below(12)),
    () => put(random.pick([le16, le32, be32])(random.pick(INTEGERS))),
    () => put(bytes.subarray(from, from + span)),
    () => bytesOf(bytes.subarray(0, at), bytes.subarray(at + span)),
    () => bytesOf(bytes.subarray(0, at), bytes.subarray(from, from + span), bytes.subarray(at)),
    () => bytes.slice(0, from),
  ])();
}

export function damage(bytes, random) {
  random.few(() => bytes = mutateBytes(bytes, random));
  return bytes;
}
