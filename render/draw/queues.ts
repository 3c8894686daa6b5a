import { vec3 } from "../../core/math.ts";
import type { Part } from "../models/part.ts";
import type { Lens } from "./lens.ts";
import type { DrawSet } from "./select.ts";
import { isBlended } from "./techniques.ts";

/** Parts to draw, in order. */
export type RenderQueue = { readonly drawSet: DrawSet; readonly part: Part }[];

/** The layers of a picture, in the order that they are drawn. */
export interface RenderQueues {
  /** What hides all behind it. */
  readonly solid: RenderQueue;
  /** MMD's materials, which blend and write depth in the file's order. */
  readonly ordered: RenderQueue;
  /** The other translucent parts, from the farthest to the nearest. */
  readonly blended: RenderQueue;
}

export function sortIntoQueues(
  drawSets: readonly DrawSet[],
  partsOf: (drawSet: DrawSet) => readonly Part[],
  lens: Lens,
): RenderQueues {
  const solid: RenderQueue = [],
    ordered: RenderQueue = [],
    blended: (RenderQueue[number] & { distance: number })[] = [];
  for (const drawSet of drawSets) {
    for (const part of partsOf(drawSet)) {
      const blends = isBlended(part, drawSet.variant);
      if (part.shading === "toon" && (blends || part.material.alphaMode === "blend")) ordered.push({ drawSet, part });
      else if (blends) blended.push({ drawSet, part, distance: distanceOf(drawSet, part, lens) });
      else solid.push({ drawSet, part });
    }
  }
  return { solid, ordered, blended: blended.sort((a, b) => b.distance - a.distance) };
}

/** Along the view's axis, to the middle of the part in the draw set's farthest instance. */
function distanceOf(
  { instances: [{ pose, matrix }] }: DrawSet,
  { anchor: { point, bone } }: Part,
  { toView }: Lens,
): number {
  const place = vec3.transformMat4(point, pose.skinMatrices.subarray(bone * 16, bone * 16 + 16));
  return -vec3.transformMat4(vec3.transformMat4(place, matrix, place), toView, place)[2];
}
