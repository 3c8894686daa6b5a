import type { Vec3 } from "../math.ts";
import { onSkirt, SKIRT_HEM, SKIRT_HINGE, SKIRT_PANELS, SKIRT_TOP } from "./measurements.ts";
import { COLOURS } from "./palette.ts";
import { loft } from "./patch.ts";
import type { Patch } from "./patch.ts";
import { skirtBone } from "./skeleton.ts";
import type { Skin } from "./skin.ts";
import { around, smoothstep } from "./vectors.ts";

const PLEATS = 16;
/** One pleat's cross-section: the way through it, and how far it stands out at the hem. */
const PLEAT = [[-0.4, 0.06], [0, 0.11], [0.4, 0.06], [0.5, -0.16]];
const FRILLS = 24;

/** Follows the hips at the top, and lower down the two nearest panels. */
function skin([x, y, z]: Vec3): Skin {
  const free = smoothstep(SKIRT_HINGE - 0.1, SKIRT_HINGE + 0.25, (SKIRT_TOP - y) / (SKIRT_TOP - SKIRT_HEM));
  const place = (Math.atan2(x, z) / (2 * Math.PI) + 1) * SKIRT_PANELS;
  const panel = Math.floor(place);
  const share = place - panel;
  return {
    bones: ["下半身", skirtBone(panel), skirtBone(panel + 1)],
    weights: [1 - free, free * (1 - share), free * share],
  };
}

/** The pleated skirt, and the frilled petticoat that lines it. */
export function skirt(): Patch[] {
  const [teal, cream] = [COLOURS.at("teal"), COLOURS.at("cream")];
  const pleated = (drop: number, lift = 0): Vec3[] =>
    around(PLEATS, (angle) => {
      return PLEAT.map(([through, out]) => onSkirt(angle + through * 2 * Math.PI / PLEATS, drop, out * drop + lift));
    }).flat();
  const frilled = (drop: number, lift: number, wave: number): Vec3[] =>
    around(FRILLS * 2, (angle) => {
      const crest = wave * Math.cos(FRILLS * angle);
      return onSkirt(angle, drop + 0.25 * crest, lift + crest);
    });
  return [
    loft([
      { points: pleated(1, -0.25) },
      { points: pleated(1) },
      { points: pleated(0.89), colour: cream },
      { points: pleated(0.83), colour: teal },
      { points: pleated(0.55) },
      { points: pleated(0.27) },
      { points: pleated(0) },
    ], { skin, paint: teal }),
    loft([
      { points: frilled(0.2, -0.35, 0) },
      { points: frilled(1, -0.35, 0) },
      { points: frilled(1.11, -0.08, 0.07) },
      { points: frilled(0.95, -0.18, 0) },
    ], { skin, paint: cream, edge: 0.7 }),
  ];
}
