import { vec3 } from "../../core/math.ts";
import { FADED } from "../instances/renderable.ts";
import type { Renderable } from "../instances/renderable.ts";
import type { Part } from "../models/part.ts";
import type { Sortable } from "../models/patches.ts";
import type { Lens } from "./lens.ts";
import type { DrawSet } from "./select.ts";
import { isBlended } from "./techniques.ts";

/** Parts to draw, in order. `only` parts a surface from its edge, where they are drawn at different times. */
export type RenderQueue = {
  readonly drawSet: DrawSet;
  readonly part: Part;
  readonly only?: "surface" | "edge";
  readonly runs?: Sortable["runs"];
}[];

/** The queues of a picture, in the order that they are drawn. */
export interface RenderQueues {
  /** What hides all behind it. */
  readonly solid: RenderQueue;
  /** MMD's and MToon's materials, which blend in their model's order, from the farthest model to the nearest. */
  readonly ordered: RenderQueue;
  /** The other translucent parts, from the farthest to the nearest. */
  readonly blended: RenderQueue;
}

/** Parts of one instance that are drawn together, and where they stand in the order. */
interface SortItem {
  readonly drawSet: DrawSet;
  readonly instance: Renderable;
  readonly parts: readonly Part[];
  /** The one patch of its one part, if not the whole. */
  readonly patch?: Sortable;
  readonly distance: number;
}

/** A crowd's parts are sorted whole, to keep its draw calls few. */
const MOST_SORTED_BY_PATCH = 8;

export function sortIntoQueues(
  drawSets: readonly DrawSet[],
  partsOf: (drawSet: DrawSet) => readonly Part[],
  lens: Lens,
): RenderQueues {
  const solid: RenderQueue = [], ordered: SortItem[] = [], blended: SortItem[] = [];
  for (const drawSet of drawSets) {
    const inFileOrder: Part[] = [];
    for (const part of partsOf(drawSet)) {
      const blends = isBlended(part, drawSet.variant), parts = [part];
      if (part.shading.endsWith("toon") && (blends || part.material.alphaMode === "blend")) inFileOrder.push(part);
      else if (!blends) solid.push({ drawSet, part });
      else {
        const isWhole = part.patches.length === 1 || drawSet.instances.length > MOST_SORTED_BY_PATCH;
        for (const patch of isWhole ? [undefined] : part.patches) {
          for (const instance of drawSet.instances) {
            blended.push({ drawSet, instance, parts, patch, distance: distanceOf(instance, patch ?? part, lens) });
          }
        }
      }
    }
    for (const instance of inFileOrder.length > 0 ? drawSet.instances : []) {
      // All of a faded instance shows through, so its parts cannot take turns with another's.
      const parts = drawSet.variant & FADED ? [...inFileOrder] : inFileOrder;
      ordered.push({ drawSet, instance, parts, distance: instance.distance });
    }
  }
  return { solid, ordered: backToFront(ordered).flatMap(withEdgesLast), blended: backToFront(blended).flat() };
}

/** Neighbours that share their list of parts are still drawn by one call a part. */
function backToFront(items: SortItem[]): RenderQueue[] {
  const runs: (SortItem & { instances: Renderable[] })[] = [];
  for (const item of items.sort((a, b) => a.instance.renderOrder - b.instance.renderOrder || b.distance - a.distance)) {
    const last = runs.at(-1);
    if (last?.parts === item.parts && last.patch === item.patch) last.instances.push(item.instance);
    else runs.push({ ...item, instances: [item.instance] });
  }
  return runs.map(({ drawSet, instances, parts, patch }) =>
    parts.map((part) => ({ drawSet: { ...drawSet, instances }, part, runs: patch?.runs }))
  );
}

/** MMD draws a model's edges after all of its surfaces, so a translucent surface hides the edges behind it. */
function withEdgesLast(queue: RenderQueue): RenderQueue {
  const waits = ({ part }: RenderQueue[number]): boolean => part.followsMmd && part.outline !== "none";
  return [
    ...queue.map((entry) => waits(entry) ? { ...entry, only: "surface" as const } : entry),
    ...queue.filter(waits).map((entry) => ({ ...entry, only: "edge" as const })),
  ];
}

/** Along the view's axis, to the middle of the part. */
function distanceOf({ pose, matrix }: Renderable, { anchor: { point, bone } }: Sortable, { toView }: Lens): number {
  const place = vec3.transformMat4(point, pose.skinMatrices.subarray(bone * 16, bone * 16 + 16));
  return -vec3.transformMat4(vec3.transformMat4(place, matrix, place), toView, place)[2];
}
