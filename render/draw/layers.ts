import { vec3 } from "../../core/math.ts";
import type { Part } from "../models/part.ts";
import type { Lens } from "./lens.ts";
import type { Squad } from "./select.ts";
import { isBlended } from "./styles.ts";

/** Parts to draw, in order. */
export type Layer = { readonly squad: Squad; readonly part: Part }[];

/** The layers of a picture, in the order that they are drawn. */
export interface Layers {
  /** What hides all behind it. */
  readonly solid: Layer;
  /** MMD's materials, which blend and write depth in the file's order. */
  readonly ordered: Layer;
  /** The other translucent parts, from the farthest to the nearest. */
  readonly blended: Layer;
}

export function sortIntoLayers(
  squads: readonly Squad[],
  partsOf: (squad: Squad) => readonly Part[],
  lens: Lens,
): Layers {
  const solid: Layer = [], ordered: Layer = [], blended: (Layer[number] & { distance: number })[] = [];
  for (const squad of squads) {
    for (const part of partsOf(squad)) {
      const blends = isBlended(part, squad.variant);
      if (part.shading === "toon" && (blends || part.material.alphaMode === "blend")) ordered.push({ squad, part });
      else if (blends) blended.push({ squad, part, distance: distanceOf(squad, part, lens) });
      else solid.push({ squad, part });
    }
  }
  return { solid, ordered, blended: blended.sort((a, b) => b.distance - a.distance) };
}

/** Along the view's axis, to the middle of the part in the squad's farthest copy. */
function distanceOf(
  { copies: [{ pose, matrix }] }: Squad,
  { anchor: { point, bone } }: Part,
  { toView }: Lens,
): number {
  const place = vec3.transformMat4(point, pose.skinMatrices.subarray(bone * 16, bone * 16 + 16));
  return -vec3.transformMat4(vec3.transformMat4(place, matrix, place), toView, place)[2];
}
