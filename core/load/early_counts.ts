import { hasSignature } from "../assets/signature.ts";
import { OdoriError } from "../errors.ts";
import { BinaryReader } from "../formats/binary_reader.ts";
import { VmdField } from "../formats/mmd/codes.ts";
import { PmxReader } from "../formats/mmd/pmx_reader.ts";
import { checkLimit } from "../limits.ts";
import type { Limits } from "../limits.ts";

/** The sizes of a VMD's keys, and of a PMX's smallest vertex. */
const BONE_KEY_BYTES = 111, MORPH_KEY_BYTES = 23, VERTEX_BYTES = 38;

/**
 * Refuses a PMX or VMD by the counts in the `start` of its `size` bytes, before memory is taken for hundreds of
 * megabytes. Any other fault is left for the reader to name.
 */
export function checkEarlyCounts(
  start: Uint8Array,
  { size, file, limits }: { size: number; file: string; limits: Limits },
): void {
  const context = { file, limits, warn(): void {} };
  try {
    if (hasSignature(start, "PMX ")) checkVertices(new PmxReader(start, context), size);
    if (hasSignature(start, "Vocaloid Motion Data 0002")) checkKeys(new BinaryReader(start, context), size);
  } catch (error) {
    if (!(error instanceof OdoriError && error.code === "format")) throw error;
  }
}

function checkVertices(reader: PmxReader, size: number): void {
  reader.readHeader();
  // Two names and two comments.
  for (let text = 0; text < 4; text++) reader.take(reader.count(1));
  const { offset, context: { limits, file } } = reader;
  checkLimit("vertices", countWithin(reader, VERTEX_BYTES, size), { limits, file, section: "vertices", offset });
}

function checkKeys(reader: BinaryReader, size: number): void {
  reader.take(VmdField.signature + VmdField.model);
  const boneKeys = countWithin(reader, BONE_KEY_BYTES, size);
  reader.offset += boneKeys * BONE_KEY_BYTES;
  const morphKeys = reader.remaining < 4 ? 0 : countWithin(reader, MORPH_KEY_BYTES, size);
  checkLimit("keys", boneKeys + morphKeys, reader.context);
}

function countWithin(reader: BinaryReader, recordBytes: number, size: number): number {
  const count = reader.u32();
  return reader.offset + count * recordBytes <= size ? count : reader.fail("the file is cut short");
}
