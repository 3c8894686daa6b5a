// A binary file as nested lists of typed fields, so that a change can keep the rest of the file readable.
import { Buffer } from "node:buffer";
import { encodeCp932 } from "../../../core/formats/mmd/cp932.ts";
import { bytesOf, le32 } from "../../support/image_files.js";
import { FLOATS, NAMES, otherInteger } from "./values.js";

export const f32 = (...values) => values.map((value) => ({ kind: "float", value }));
export const int = (size) => (...values) => values.map((value) => ({ kind: "integer", size, value }));
export const [u8, u16, u32] = [1, 2, 4].map(int);

/** Text with its length before it. */
export const text = (encoding) => (...values) => values.map((value) => ({ kind: "text", encoding, value }));

/** CP932 text, padded to `size` bytes. */
export const name = (size, value) => ({ kind: "name", size, value });

/** Records with their count before them. */
export const list = (records, size = 4) => ({ kind: "list", size, records });

const WRITERS = {
  float: ({ value }) => new Uint8Array(Float32Array.of(value).buffer),
  integer: ({ value, size }) => le32(value).slice(0, size),
  text: ({ value, encoding }) => [le32(Buffer.byteLength(value, encoding)), Buffer.from(value, encoding)],
  name: ({ value, size }) => bytesOf(encodeCp932(value).bytes, new Uint8Array(size)).subarray(0, size),
  list: ({ records, size, count = records.length }) => [le32(count).slice(0, size), writeFields(records)],
};

export function writeFields(fields) {
  return bytesOf(fields.flat(Infinity).map((field) => field.kind ? WRITERS[field.kind](field) : field));
}

function allFields(fields) {
  return fields.flat(Infinity).flatMap((field) => field.kind ? [field, ...allFields(field.records ?? [])] : []);
}

/** Changes one field in place. Each section is as likely as any other, however many fields it has. */
export function mutateFields(fields, random) {
  const section = allFields([random.pick(fields)]);
  const kind = random.pick(["float", "float", "integer", "integer", "list", random.pick(section)?.kind]);
  const alike = section.filter((field) => field.kind === kind);
  if (alike.length === 0) return mutateFields(fields, random);
  const at = random.below(alike.length), field = alike[at];

  if (kind === "float") {
    // Often a whole vector, since one zero component is harmless and three are not.
    const value = random.pick(FLOATS);
    for (const each of alike.slice(at, at + random.pick([1, 1, 3, 4, 8]))) each.value = value;
  } else if (kind === "integer") field.value = otherInteger(field.value, random);
  else if (kind !== "list") field.value = random.chance(0.5) ? random.pick(alike).value : random.pick(NAMES);
  else {
    const { records } = field, index = random.below(records.length);
    random.pick([
      () => field.count = otherInteger(records.length, random),
      () => records.splice(index, 1),
      () => records.push(...structuredClone(records.slice(index))),
      () => records.reverse(),
      () => records.length = 0,
    ])();
  }
}
