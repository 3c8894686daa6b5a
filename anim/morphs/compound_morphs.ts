import type { Rig } from "../../core/model.ts";
import type { Morph } from "../../core/morph.ts";
import { Expressions } from "./expressions.ts";

type Members = Extract<Morph, { kind: "group" | "flip" }>["offsets"];

/** A rig's flip and group morphs, which pass their weights on to other morphs. */
export class CompoundMorphs {
  readonly #expressions: Expressions;
  readonly #flips: { morph: number; members: Members }[];
  readonly #groups: { morph: number; members: Members }[];

  constructor(rig: Rig) {
    const { morphs } = rig;
    this.#expressions = new Expressions(rig);
    const outerFirst = outermostFirst(morphs).map((morph) => ({ morph, members: membersOf(morphs[morph]) }));
    this.#flips = outerFirst.filter(({ morph }) => morphs[morph].kind === "flip");
    this.#groups = outerFirst.filter(({ morph }) => morphs[morph].kind === "group");
  }

  /** Changes `weights` in place. A flip or a group keeps its own weight too. */
  expand(weights: Float32Array): void {
    this.#expressions.apply(weights);
    for (const { morph, members } of this.#flips) {
      // The range from 0 to 1 is split evenly between no member and each member in turn.
      const pick = Math.min(Math.floor(weights[morph] * (members.length + 1)), members.length) - 1;
      if (pick >= 0) weights[members[pick].morph] = members[pick].weight;
    }
    for (const { morph, members } of this.#groups) {
      const weight = weights[morph];
      if (weight !== 0) { for (const member of members) weights[member.morph] += weight * member.weight; }
    }
  }
}

function membersOf(morph: Morph): Members {
  return morph.kind === "group" || morph.kind === "flip" ? morph.offsets : [];
}

/** Orders the morphs so that each comes after all that it is a member of. */
function outermostFirst(morphs: readonly Morph[]): number[] {
  const owners = new Int32Array(morphs.length);
  for (const { morph } of morphs.flatMap(membersOf)) owners[morph]++;
  const order = [...morphs.keys()].filter((morph) => owners[morph] === 0);
  for (const owner of order) {
    for (const { morph } of membersOf(morphs[owner])) if (--owners[morph] === 0) order.push(morph);
  }
  return order;
}
