import { BONE_ALIASES, MORPH_ALIASES } from "./aliases.ts";
import type { Aliases } from "./aliases.ts";
import { OdoriError } from "./errors.ts";
import { oncePer } from "./memo.ts";
import type { Rig } from "./model.ts";

type Named = readonly { name: string; englishName: string }[];

const SUGGESTIONS = 3;

/** The index of the bone with this name, English name or alias, or -1. */
export function lookUpBone(rig: Pick<Rig, "bones">, name: string): number {
  return boneDirectory(rig.bones).lookUp(name);
}

/** The index of the morph with this name, English name or alias, or -1. */
export function lookUpMorph(rig: Pick<Rig, "morphs">, name: string): number {
  return morphDirectory(rig.morphs).lookUp(name);
}

/** The index of a bone, given by name, English name, alias or index. Throws a `usage` error if there is none. */
export function findBone(rig: Pick<Rig, "bones">, bone: string | number): number {
  return boneDirectory(rig.bones).find("bone", bone);
}

/** Like `findBone`, but of several bones that share a name it takes one that is the goal of an IK chain. */
export function findIkGoal(rig: Pick<Rig, "bones" | "ikChains">, bone: string | number): number {
  const first = findBone(rig, bone), goals = rig.ikChains.map(({ goal }) => goal);
  if (typeof bone === "number" || goals.includes(first)) return first;
  return goals.find((goal) => rig.bones[goal].name === rig.bones[first].name) ?? first;
}

/** The index of the bone or morph with just this alias or English name, or -1. No other spelling passes. */
export function lookUpAlias(rig: Pick<Rig, "bones" | "morphs">, kind: "bones" | "morphs", alias: string): number {
  return (kind === "bones" ? boneDirectory(rig.bones) : morphDirectory(rig.morphs)).lookUpExactly(alias);
}

/** The index of a morph, given by name, English name, alias or index. Throws a `usage` error if there is none. */
export function findMorph(rig: Pick<Rig, "morphs">, morph: string | number): number {
  return morphDirectory(rig.morphs).find("morph", morph);
}

/** The index of a material, given by name, English name, index or `#index`. Throws a `usage` error if there is none. */
export function findMaterial(rig: Pick<Rig, "materials">, material: string | number): number {
  const directory = materialDirectory(rig.materials);
  const isNumbered = typeof material === "string" && /^#\d+$/.test(material) && directory.lookUpExactly(material) < 0;
  return directory.find("material", isNumbered ? Number(material.slice(1)) : material);
}

const boneDirectory = oncePer((bones: Named) => new Directory(bones, BONE_ALIASES));
const morphDirectory = oncePer((morphs: Named) => new Directory(morphs, MORPH_ALIASES));
const materialDirectory = oncePer((materials: Named) => new Directory(materials, {}));

/** All the names of a list's items. Where one fits several, the first item and the first kind of name win. */
class Directory {
  readonly #count: number;
  /** Names, then aliases, then English names, which files often leave wrong. */
  readonly #exact = new Map<string, number>();
  readonly #loose = new Map<string, number>();

  constructor(items: Named, aliases: Aliases) {
    this.#count = items.length;
    items.forEach(({ name }, index) => this.#add(name, index));
    const byAlias = Object.entries(aliases).map(([alias, names]) => {
      const known = [...names, alias].map(loosen).find((name) => this.#loose.has(name));
      return { alias, index: this.#loose.get(known ?? "") };
    });
    for (const { alias, index } of byAlias) if (index !== undefined) this.#add(alias, index);
    items.forEach(({ englishName }, index) => this.#add(englishName, index));
  }

  lookUp(name: string): number {
    return this.#exact.get(name) ?? this.#loose.get(loosen(name)) ?? -1;
  }

  lookUpExactly(name: string): number {
    return this.#exact.get(name) ?? -1;
  }

  find(kind: string, wanted: string | number): number {
    if (typeof wanted !== "string") {
      if (Number.isInteger(wanted) && wanted >= 0 && wanted < this.#count) return wanted;
      throw new OdoriError(
        "usage",
        `There is no ${kind} ${String(wanted)}: give a name, or an index below ${this.#count}`,
      );
    }
    const index = this.lookUp(wanted);
    if (index >= 0) return index;
    const near = nearestNames(wanted, this.#exact.keys(), SUGGESTIONS).map((name) => JSON.stringify(name)).join(", ");
    const hint = near ? `the nearest names are ${near}` : `it has no named ${kind}s`;
    throw new OdoriError("usage", `The model has no ${kind} named ${JSON.stringify(wanted)}; ${hint}`);
  }

  #add(name: string, index: number): void {
    const loose = loosen(name);
    if (name && !this.#exact.has(name)) this.#exact.set(name, index);
    if (loose && !this.#loose.has(loose)) this.#loose.set(loose, index);
  }
}

/** The `count` names that are spelt most like `wanted`, the nearest first. */
export function nearestNames(wanted: string, names: Iterable<string>, count: number): string[] {
  const pairs = letterPairs(wanted);
  const likeness = (other: Set<string>): number => pairs.intersection(other).size / (pairs.size + other.size);
  return [...names].map((name) => ({ name, score: likeness(letterPairs(name)) }))
    .sort((a, b) => b.score - a.score).slice(0, count).map(({ name }) => name);
}

/** Drops what varies between spellings: character width, case, separators, and the prefixes of Mixamo and VRoid. */
function loosen(name: string): string {
  return name.normalize("NFKC").toLowerCase()
    .replace(/^mixamorig\d*|^j_bip_c_/, "").replace(/^j_bip_l_/, "left").replace(/^j_bip_r_/, "right")
    .replace(/[\s_.:-]/g, "");
}

function letterPairs(name: string): Set<string> {
  const padded = ` ${loosen(name)} `;
  return new Set(Array.from({ length: padded.length - 1 }, (_, at) => padded.slice(at, at + 2)));
}
