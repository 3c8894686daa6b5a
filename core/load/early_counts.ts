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
 * Refuses a PMX or VMD by its first counts, without waiting for hundreds of megabytes to be read. Only the start of
 * `bytes` need be filled in: the zeros after that count for nothing. Any other fault is left for the reader to name.
 */
export function checkEarlyCounts(bytes: Uint8Array, file: string, limits: Limits): void {
  const context = { file, limits, warn(): void {} };
  try {
    if (hasSignature(bytes, "PMX ")) checkVertices(new PmxReader(bytes, context));
    if (hasSignature(bytes, "Vocaloid Motion Data 0002")) checkKeys(new BinaryReader(bytes, context));
  } catch (error) {
    if (!(error instanceof OdoriError && error.code === "format")) throw error;
  }
}

function checkVertices(reader: PmxReader): void {
  reader.readHeader();
  // Two names and two comments.
  for (let text = 0; text < 4; text++) reader.take(reader.count(1));
  reader.section = "vertices";
  reader.count(VERTEX_BYTES, { limit: "vertices" });
}

function checkKeys(reader: BinaryReader): void {
  reader.take(VmdField.signature + VmdField.model);
  const boneKeys = reader.count(BONE_KEY_BYTES);
  reader.take(boneKeys * BONE_KEY_BYTES);
  const morphKeys = reader.remaining < 4 ? 0 : reader.count(MORPH_KEY_BYTES);
  checkLimit("keys", boneKeys + morphKeys, reader.context);
}
