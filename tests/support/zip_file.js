import zlib from "node:zlib";
import { bytesOf, le16, le32 } from "./image_files.js";

const utf8 = (text) => new TextEncoder().encode(text);
const le64 = (value) => [le32(value % 2 ** 32), le32(Math.floor(value / 2 ** 32))];

/**
 * A zip of `files`: an object of name to bytes or text, or a list of [name, content, overrides]. A name given as text
 * is marked as UTF-8, and one given as bytes is not. Overrides are `method`, `flags`, `size`, `crc` and `extra`.
 */
export function zipFile(files, { zip64 = false, comment = "" } = {}) {
  const bodies = [], directory = [];
  let offset = 0;
  for (const [name, content, overrides] of Array.isArray(files) ? files : Object.entries(files)) {
    const [nameBytes, bytes] = [name, content].map((part) => typeof part === "string" ? utf8(part) : part);
    const { method = 8, flags = name === nameBytes ? 0 : 0x800, size = bytes.length, crc = zlib.crc32(bytes), extra } =
      overrides ?? {};
    const packed = method === 8 ? zlib.deflateRawSync(bytes) : bytes;
    const narrow = (value) => le32(zip64 ? -1 : value);
    const extras = bytesOf(extra ?? [], zip64 ? [le16(1), le16(24), [size, packed.length, offset].map(le64)] : []);
    const lengths = [narrow(packed.length), narrow(size), le16(nameBytes.length), le16(extras.length)];
    const fields = [le16(45), le16(flags), le16(method), le32(0), le32(crc), lengths];
    bodies.push(bytesOf("PK\x03\x04", fields, nameBytes, extras, packed));
    directory.push(bytesOf("PK\x01\x02", le16(45), fields, new Uint8Array(10), narrow(offset), nameBytes, extras));
    offset += bodies.at(-1).length;
  }
  const count = directory.length, length = bytesOf(directory).length;
  const end64 = ["PK\x06\x06", le64(44), le16(45), le16(45), le64(0), [count, count, length, offset].map(le64)];
  const locator = ["PK\x06\x07", le32(0), le64(offset + length), le32(1)];
  const place = zip64 ? new Uint8Array(12).fill(255) : [le16(count), le16(count), le32(length), le32(offset)];
  const end = ["PK\x05\x06", le32(0), place, le16(comment.length), comment];
  return bytesOf(bodies, directory, zip64 ? [end64, locator] : [], end);
}
