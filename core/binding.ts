import { decodeAs, decodeName, NAME_ENCODINGS, readCutName } from "./formats/mmd/names.ts";
import type { NameEncoding } from "./formats/mmd/names.ts";
import { VmdField } from "./formats/mmd/codes.ts";
import { standInTarget } from "./formats/mmd/stand_in_names.ts";
import type { Rig } from "./model.ts";
import type { Motion, TrackName } from "./motion.ts";
import { lookUpAlias } from "./names.ts";

/** What each of a motion's tracks drives in a model. */
export interface Binding {
  /** For each of the motion's bone tracks, the index of a bone, or -1. */
  readonly bones: Int32Array;
  /** For each of the motion's morph tracks, the index of a morph, or -1. */
  readonly morphs: Int32Array;
  /** For each of the motion's IK switches, the index of a chain's goal bone, or -1. */
  readonly ik: Int32Array;
  /** The names of the tracks that drive nothing. */
  readonly unbound: { readonly bones: string[]; readonly morphs: string[]; readonly ik: string[] };
}

/**
 * Matches a motion's tracks to a model by name. A name from a VMD also matches when it was cut to fit its field, or
 * when it reads as the model's name in UTF-8 or GBK. Any other may be an alias such as `head`, or an English name.
 * Where several parts match, the first wins.
 */
export function bindMotion(rig: Rig, motion: Motion): Binding {
  const named = (parts: readonly { name: string }[]): [string, number][] =>
    parts.map(({ name }, index) => [name, index]);
  const goals = rig.ikChains.map(({ goal }): [string, number] => [rig.bones[goal].name, goal]);
  const bind = (kind: "bones" | "morphs"): Int32Array => {
    const exact = new NameIndex(named(rig[kind]), VmdField.track).bind(motion[kind]);
    return exact.map((target, track) => {
      const { name, nameBytes } = motion[kind][track];
      if (target < 0) target = standInTarget(name, rig[kind]);
      if (target >= 0 || nameBytes) return target;
      const aliased = lookUpAlias(rig, kind, name);
      return exact.includes(aliased) ? -1 : aliased;
    });
  };
  const bones = bind("bones"), morphs = bind("morphs");
  const ik = new NameIndex(goals, VmdField.ik).bind(motion.ik);
  const missing = (tracks: readonly TrackName[], targets: Int32Array): string[] =>
    tracks.filter((_, track) => targets[track] < 0).map(({ name }) => name);
  const unbound = {
    bones: missing(motion.bones, bones),
    morphs: missing(motion.morphs, morphs),
    ik: missing(motion.ik, ik),
  };
  return { bones, morphs, ik, unbound };
}

/** Finds a model's parts by the names that a motion has for them. */
class NameIndex {
  readonly #indices = new Map<string, number>();
  /** For each length that was asked for, the longer names by their first characters. */
  readonly #byPrefix = new Map<number, Map<string, string[]>>();
  readonly #fieldBytes: number;

  constructor(parts: [name: string, index: number][], fieldBytes: number) {
    for (const [name, index] of parts) if (!this.#indices.has(name)) this.#indices.set(name, index);
    this.#fieldBytes = fieldBytes;
  }

  bind(tracks: readonly TrackName[]): Int32Array {
    return Int32Array.from(tracks, (track) => this.#indices.get(this.#resolve(track)) ?? -1);
  }

  #resolve({ name, nameBytes }: TrackName): string {
    if (!nameBytes || (nameBytes.length < this.#fieldBytes && this.#indices.has(name))) return name;
    // A program has renamed the track, so its bytes are stale.
    if (decodeName(nameBytes) !== name) return name;
    for (const encoding of NAME_ENCODINGS) {
      const match = this.#match(nameBytes, encoding);
      if (match !== undefined) return match;
    }
    return name;
  }

  #match(bytes: Uint8Array, encoding: NameEncoding): string | undefined {
    const { text, split } = readCutName(bytes, encoding);
    if (!split && this.#indices.has(text)) return text;
    // A tool that cuts between characters stops short of the field's end, by less than one character.
    const spare = this.#fieldBytes - bytes.length;
    if (spare < 0 || spare >= (encoding === "utf-8" ? 3 : 2)) return undefined;
    return this.#startingWith(text).find((name) => {
      if (split) return continues(bytes, name, text.length, encoding);
      return spare === 0 || name.charCodeAt(text.length) > 0x7f;
    });
  }

  #startingWith(prefix: string): string[] {
    const { length } = prefix;
    if (!this.#byPrefix.has(length)) {
      const longer = [...this.#indices.keys()].filter((name) => name.length > length);
      this.#byPrefix.set(length, Map.groupBy(longer, (name) => name.slice(0, length)));
    }
    return this.#byPrefix.get(length)!.get(prefix) ?? [];
  }
}

/** Whether the part of a character that ends `bytes` could begin `name[at]`. */
function continues(bytes: Uint8Array, name: string, at: number, encoding: NameEncoding): boolean {
  if (encoding !== "utf-8") {
    return name.charCodeAt(at) > 0x7f && charactersLedBy(bytes.at(-1)!, encoding).includes(name[at]);
  }
  const encoded = new TextEncoder().encode(name);
  return bytes.every((byte, index) => byte === encoded[index]);
}

const rows = new Map<string, string>();

/** Every two-byte character whose first byte is `lead`. */
function charactersLedBy(lead: number, encoding: NameEncoding): string {
  const key = `${encoding} ${lead}`;
  if (!rows.has(key)) {
    const pairs = Array.from({ length: 0xff - 0x40 }, (_, trail) => [lead, 0x40 + trail]);
    rows.set(key, decodeAs(new Uint8Array(pairs.flat()), encoding));
  }
  return rows.get(key)!;
}
