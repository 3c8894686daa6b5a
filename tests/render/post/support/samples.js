import { effect, EFFECTS, look, LOOKS } from "../../../../render/post/mod.ts";
import { ball, box, checks } from "./trace.js";

/** A figure on a reflective platform, with things before and behind it: something for every effect to work on. */
export const STILL_LIFE = [
  box([-0.8, -0.1, -1], [0.8, 0, 0.9], [0.55, 0.55, 0.6], 0.4),
  box([-0.2, 0, -0.1], [0.2, 0.8, 0.1], [0.2, 0.4, 0.7]),
  ball([0, 1, 0], 0.22, [1, 0.9, 0.8]),
  ball([0.45, 0.2, 0.7], 0.2, [0.9, 0.3, 0.1]),
  box([-1.1, 0, -2], [-0.3, 1.2, -1.8], checks(0.4)),
];

/** A name and a chain for every effect at its defaults, for the patterns that defaults miss, and for every look. */
export const everyChain = () => [
  ...EFFECTS.map((definition) => [definition.name, [effect(definition)]]),
  ["ripples", [effect("distortion", { pattern: "ripples" })]],
  ...LOOKS.map(({ name }) => [name, look(name)]),
];
