import { OdoriError } from "../../core/errors.ts";
import { effect } from "./effect.ts";
import type { Effect } from "./effect.ts";

/** A ready-made chain of effects. */
export interface Look {
  /** The name that `look` takes. */
  readonly name: string;
  /** How it looks, in one line. */
  readonly description: string;
}

const CHAINS: readonly (Look & { effects(): Effect[] })[] = [
  {
    name: "anime",
    description: "Clear, bright colour with a soft glow",
    effects: () => [
      effect("ssao", { strength: 0.7, color: [0.6, 0.42, 0.6] }),
      effect("bloom", { strength: 0.9, threshold: 0.55, tint: [1, 0.9, 0.88] }),
      effect("grade", { contrast: 1.15, saturation: 1.15, shadows: [0.04, 0.02, 0.1] }),
    ],
  },
  {
    name: "cinema",
    description: "Shallow focus, warm light, cool shadows and dark corners",
    effects: () => [
      effect("ssao"),
      effect("ssr"),
      effect("dof", { range: 0.3, aperture: 3 }),
      effect("bloom", { strength: 0.8, spread: 0.9, tint: [1, 0.85, 0.7] }),
      effect("grade", {
        exposure: -0.2,
        contrast: 1.25,
        saturation: 0.95,
        tint: [1, 0.965, 0.93],
        shadows: [0, 0.05, 0.08],
      }),
      effect("vignette", { strength: 0.5, radius: 0.3, color: [0, 0.1, 0.16] }),
    ],
  },
  {
    name: "manga",
    description: "Ink and screentone on white paper",
    effects: () => [effect("ssao", { strength: 0.8 }), effect("screentone", { lines: 1.2 })],
  },
];

/** The ready-made looks. */
export const LOOKS: readonly Look[] = CHAINS.map(({ name, description }) => ({ name, description }));

/** The effects of a look, made afresh, so that they may be changed or added to. */
export function look(name: string): Effect[] {
  const found = CHAINS.find((chain) => chain.name === name);
  if (found) return found.effects();
  throw new OdoriError("usage", `Unknown look "${name}". The looks are: ${LOOKS.map(({ name }) => name).join(", ")}`);
}
