import { clamp } from "../../core/math.ts";
import type { Rig } from "../../core/model.ts";
import type { ExpressionRules } from "../../core/morph.ts";

/** The expressions that each kind of override acts on. */
const FAMILIES = { mouth: /^(aa|ih|ou|ee|oh)$/, blink: /^blink(Left|Right)?$/, gaze: /^look(Up|Down|Left|Right)$/ };

interface RuledMorph {
  readonly morph: number;
  readonly rules: ExpressionRules;
}

/** VRM's rules for expressions: some are all or nothing, and some hold back the mouth, the blink or the gaze. */
export class Expressions {
  readonly #all: RuledMorph[];
  readonly #families: { members: RuledMorph[]; overriders: { morph: number; blocks: boolean }[] }[];
  readonly #shares = new Float64Array(Object.keys(FAMILIES).length);

  constructor({ morphs }: Rig) {
    const all = this.#all = morphs.flatMap(({ expression: rules }, morph) => rules ? [{ morph, rules }] : []);
    this.#families = (Object.keys(FAMILIES) as (keyof typeof FAMILIES)[]).map((family) => ({
      members: all.filter(({ morph }) => FAMILIES[family].test(morphs[morph].name)),
      overriders: all.filter(({ rules }) => rules[family])
        .map(({ morph, rules }) => ({ morph, blocks: rules[family] === "block" })),
    })).filter(({ overriders }) => overriders.length > 0);
  }

  /** Changes `weights` in place, before groups pass them on. */
  apply(weights: Float32Array): void {
    for (const { morph, rules } of this.#all) {
      weights[morph] = rules.binary ? Number(weights[morph] > 0.5) : clamp(weights[morph], 0, 1);
    }
    // Every share is found before any is applied, since an expression may both override and be overridden.
    const families = this.#families, shares = this.#shares;
    for (let family = 0; family < families.length; family++) {
      shares[family] = 1;
      for (const { morph, blocks } of families[family].overriders) {
        shares[family] -= blocks ? Math.ceil(weights[morph]) : weights[morph];
      }
    }
    for (let family = 0; family < families.length; family++) {
      if (shares[family] === 1) continue;
      for (const { morph, rules } of families[family].members) {
        weights[morph] *= rules.binary ? 0 : Math.max(shares[family], 0);
      }
    }
  }
}
