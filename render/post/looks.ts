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
    name: "manga",
    description: "Ink and screentone on white paper",
    effects: () => [effect("monochrome"), effect("posterize")],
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
