import type { Vec3 } from "../../math.ts";
import { onSkirt, SKIRT_HEM, SKIRT_HINGE, SKIRT_PANELS, SKIRT_TOP } from "../measurements.ts";
import { COLOURS, CREAM } from "../palette.ts";
import { loft } from "../sculpting/patch.ts";
import type { Paint, Patch } from "../sculpting/patch.ts";
import type { SkinWeights } from "../sculpting/skin.ts";
import { around, smoothstep } from "../sculpting/vectors.ts";
import { skirtBone } from "../skeleton.ts";

const PLEATS = 16;
/** One pleat's cross-section: the way through it, how far it stands out at the hem, and its depth of colour. */
const PLEAT: Vec3[] = [[-0.42, 0.12, 0], [0, 0.1, 0], [0.42, -0.1, 0.45], [0.52, -0.18, 1]];
const SCALLOPS = 20;
/** How far a scallop hangs and stands out, in equal steps across it. */
const SCALLOP = [0, 0.8, 1, 0.8];

/** Follows the hips at the top, and lower down the two nearest panels. */
function skin([x, y, z]: Vec3): SkinWeights {
  const free = smoothstep(SKIRT_HINGE - 0.1, SKIRT_HINGE + 0.15, (SKIRT_TOP - y) / (SKIRT_TOP - SKIRT_HEM));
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
  const teal: Paint = (_, __, side) => COLOURS.at("teal", PLEAT[side % PLEAT.length][2]);
  const pleated = (drop: number, lift = 0): Vec3[] =>
    around(PLEATS, (angle) => {
      return PLEAT.map(([through, out]) => onSkirt(angle + through * 2 * Math.PI / PLEATS, drop, out * drop + lift));
    }).flat();
  const frilled = (drop: number, lift: number, depth: number): Vec3[] =>
    around(SCALLOPS, (angle) =>
      SCALLOP.map((hang, step) => {
        const through = step / SCALLOP.length * 2 * Math.PI / SCALLOPS;
        return onSkirt(angle + through, drop + 0.06 * depth * hang, lift + 0.1 * depth * hang);
      })).flat();
  return [
    loft([
      { points: pleated(1, -0.25) },
      { points: pleated(1) },
      { points: pleated(0.89), colour: CREAM },
      { points: pleated(0.83), colour: teal },
      { points: pleated(0.55) },
      { points: pleated(0.27) },
      { points: pleated(0) },
    ], { skin, paint: teal }),
    loft([
      { points: frilled(0.3, -0.35, 0) },
      { points: frilled(1, -0.5, 0) },
      { points: frilled(1.08, -0.13, 1) },
      { points: frilled(0.93, -0.22, 0) },
    ], { skin, paint: CREAM }),
  ];
}
