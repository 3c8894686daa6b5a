import { hasSignature } from "../../assets/signature.ts";
import { messageOf, OdoriError } from "../../errors.ts";
import { decodeText } from "../text.ts";

/** A glTF's JSON, not yet checked, and a GLB's binary chunk. */
export interface Container {
  readonly json: unknown;
  readonly binary?: Uint8Array;
}

const HEADER_BYTES = 12;

export function openContainer(bytes: Uint8Array, file: string): Container {
  if (!hasSignature(bytes, "glTF")) return { json: parseJson(bytes, file) };
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const take = (section: string, offset: number, length: number): Uint8Array => {
    if (offset + length <= bytes.length) return bytes.subarray(offset, offset + length);
    const problem = `ends early: ${length} bytes are needed and ${Math.max(bytes.length - offset, 0)} are left`;
    throw new OdoriError("format", problem, { file, section, offset });
  };
  const chunkAt = (offset: number, type: string): Uint8Array | undefined => {
    const section = `${type} chunk`;
    const found = hasSignature(take(section, offset, 8).subarray(4), type);
    return found ? take(section, offset + 8, view.getUint32(offset, true)) : undefined;
  };

  take("header", 0, HEADER_BYTES);
  const version = view.getUint32(4, true);
  if (version !== 2) {
    throw new OdoriError("format", `is GLB version ${version}, and only 2 is read`, {
      file,
      section: "header",
      offset: 4,
    });
  }
  const text = chunkAt(HEADER_BYTES, "JSON");
  if (!text) throw new OdoriError("format", "has no JSON chunk", { file, section: "header", offset: HEADER_BYTES });
  const end = HEADER_BYTES + 8 + text.length;
  return { json: parseJson(text, file), binary: end < view.getUint32(8, true) ? chunkAt(end, "BIN") : undefined };
}

function parseJson(bytes: Uint8Array, file: string): unknown {
  const text = decodeText(bytes);
  try {
    // Some exporters pad the chunk with NULs, not spaces.
    return JSON.parse(text.split("\0", 1)[0]);
  } catch (cause) {
    throw new OdoriError("format", `is not valid JSON: ${messageOf(cause)}`, { file, section: "JSON", cause });
  }
}
