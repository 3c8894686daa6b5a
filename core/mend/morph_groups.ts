import type { Morph } from "../morph.ts";
import { partOf } from "./faults.ts";
import type { Faults } from "./faults.ts";
import { MAX_FACTOR } from "./numbers.ts";

/** Groups within groups multiply: a few dozen small ones could stand for billions of members. */
const MAX_DEPTH = 16;
const MAX_NESTED_MEMBERS = 4096;

/** What a morph stands for once its groups are opened: levels of groups, members, and the largest weight. */
interface Expansion {
  depth: number;
  members: number;
  gain: number;
}

const PLAIN: Expansion = { depth: 0, members: 0, gain: 1 };

/** Removes the members that make a group or flip morph include itself, or expand without bound. */
export function untangleGroups(morphs: readonly Morph[], faults: Faults): void {
  const expansions = new Map<number, Expansion>();
  const path: number[] = [];

  function expand(index: number): Expansion | undefined {
    const group = morphs[index];
    if (group.kind !== "group" && group.kind !== "flip") return PLAIN;
    if (expansions.has(index) || path.length === MAX_DEPTH) return expansions.get(index);
    const total = { depth: 1, members: 0, gain: 0 };
    const drop = (mend: string): false => (faults.add(mend, partOf(group, index)), false);
    path.push(index);
    group.offsets = group.offsets.filter(({ morph, weight }) => {
      if (path.includes(morph)) return drop("Removed members that made group morphs include themselves");
      const inner = expand(morph);
      if (!inner || (inner !== PLAIN && !fits(inner, weight, total))) {
        return drop("Removed members nested too deeply from group morphs");
      }
      total.depth = Math.max(total.depth, inner.depth + 1);
      total.members += inner.members + 1;
      total.gain = Math.max(total.gain, inner.gain * Math.abs(weight));
      return true;
    });
    path.pop();
    expansions.set(index, total);
    return total;
  }

  for (let index = 0; index < morphs.length; index++) expand(index);
}

function fits({ depth, members, gain }: Expansion, weight: number, outer: Expansion): boolean {
  return depth < MAX_DEPTH && outer.members + members <= MAX_NESTED_MEMBERS && gain * Math.abs(weight) <= MAX_FACTOR;
}
