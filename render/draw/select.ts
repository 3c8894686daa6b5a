import type { Batch } from "../instances/batch.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import { VARIANTS } from "../instances/renderable.ts";
import type { Renderable } from "../instances/renderable.ts";
import type { InstanceGroup } from "../instances/instance_group.ts";
import { farthestOf, isInFrustum } from "./lens.ts";
import type { Lens } from "./lens.ts";

/** Instances that one call can draw, from the farthest to the nearest. */
export interface DrawSet {
  readonly group: InstanceGroup;
  readonly batch: Batch;
  readonly variant: number;
  readonly instances: readonly Renderable[];
}

/**
 * The instances that a lens may see, from the farthest draw set to the nearest. Distance is to the far side of an instance's box,
 * so that a stage comes before those who stand on it.
 */
export function selectDrawSets(
  instanceSet: InstanceSet,
  { toView, toClip }: Pick<Lens, "toView" | "toClip">,
): DrawSet[] {
  const drawSets: DrawSet[] = [];
  for (const group of instanceSet.groups) {
    for (const batch of group.batches) {
      const seen = batch.instances.filter((instance) => instance.isShown && isInFrustum(instance.bounds, toClip));
      for (const instance of seen) instance.distance = farthestOf(instance.bounds, toView);
      seen.sort((a, b) => b.distance - a.distance);
      for (const variant of VARIANTS) {
        const instances = group.variants.has(variant) ? seen.filter((instance) => instance.variant === variant) : [];
        if (instances.length > 0) drawSets.push({ group, batch, variant, instances });
      }
    }
  }
  return drawSets.sort((a, b) => b.instances[0].distance - a.instances[0].distance);
}

/** How many instances the draw sets hold. */
export function countInstances(drawSets: readonly DrawSet[]): number {
  return drawSets.reduce((sum, { instances }) => sum + instances.length, 0);
}
