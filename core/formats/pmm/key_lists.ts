import { checkLimit } from "../../limits.ts";
import { FRAME_RATE } from "../../motion.ts";
import type { BinaryReader } from "../binary_reader.ts";
import { decodeName } from "../mmd/names.ts";
import { VmdKeys } from "../mmd/vmd_keys.ts";
import type { BoneReference } from "./project.ts";

/** A key begins with its frame, and the ids of the keys before and after it. Its own fields start here. */
export const FIELDS = 12;
const NEXT = 8;

const PATH_BYTES = 256;

/**
 * Reads a key list: a first key for each of `tracks`, then all the others, each after its id. It gives each track's
 * keys, by following the ids from one to the next. `bytes` is the size of a key's own fields.
 */
export function readKeyLists(reader: BinaryReader, tracks: number, bytes: number): VmdKeys[] {
  const { view, context, section } = reader, size = FIELDS + bytes, start = reader.take(tracks * size);
  const later = new Map(reader.list(4 + size, () => [reader.i32(), reader.take(size)] as const, { limit: "keys" }));
  checkLimit("keys", tracks + later.size, { ...context, section, offset: start });
  const lists = Array.from({ length: tracks }, (_, track) => {
    const offsets: number[] = [];
    for (let offset: number | undefined = start + track * size; offset !== undefined;) {
      offsets.push(offset);
      const next = view.getInt32(offset + NEXT, true);
      offset = next === 0 ? undefined : later.get(next);
      // A key is taken once, so a damaged list cannot go round for ever.
      later.delete(next);
    }
    return new VmdKeys(reader, offsets);
  });
  if (later.size > 0) context.warn(`${later.size} ${section} belong to no track, and are left out`);
  return lists;
}

export function framesOf({ times }: VmdKeys): number[] {
  return Array.from(times, (time) => Math.round(time * FRAME_RATE));
}

export function bytesAt(keys: VmdKeys, field: number): Float32Array {
  return keys.numbers((view, at) => view.getUint8(at + field));
}

/** The model and bone that each key names at `field`, if any. */
export function parentsAt(keys: VmdKeys, field: number): (BoneReference | undefined)[] {
  const [models, bones] = [0, 4].map((part) => keys.numbers((view, at) => view.getInt32(at + field + part, true)));
  return Array.from(models, (model, key) => model < 0 ? undefined : { model, bone: bones[key] });
}

/** Where the four control points of each of `count` curves lie, from `field` on. */
export function curvesAt(field: number, count = 1): number[] {
  return Array.from({ length: count * 4 }, (_, at) => field + at);
}

export function readPath(reader: BinaryReader): string {
  return decodeName(reader.bytes(PATH_BYTES));
}
