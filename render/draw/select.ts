import type { Batch } from "../cast/batch.ts";
import type { Cast } from "../cast/cast.ts";
import { VARIANTS } from "../cast/copy.ts";
import type { Copy } from "../cast/copy.ts";
import type { Troupe } from "../cast/troupe.ts";
import { farthestOf, isInFrustum } from "./lens.ts";
import type { Lens } from "./lens.ts";

/** Copies that one call can draw, from the farthest to the nearest. */
export interface Squad {
  readonly troupe: Troupe;
  readonly batch: Batch;
  readonly variant: number;
  readonly copies: readonly Copy[];
}

/**
 * The copies that a lens may see, from the farthest squad to the nearest. Distance is to the far side of a copy's box,
 * so that a stage comes before those who stand on it.
 */
export function selectSquads(cast: Cast, { toView, toClip }: Pick<Lens, "toView" | "toClip">): Squad[] {
  const squads: Squad[] = [];
  for (const troupe of cast.troupes) {
    for (const batch of troupe.batches) {
      const seen = batch.copies.filter((copy) => copy.isShown && isInFrustum(copy.bounds, toClip));
      for (const copy of seen) copy.distance = farthestOf(copy.bounds, toView);
      seen.sort((a, b) => b.distance - a.distance);
      for (const variant of VARIANTS) {
        const copies = troupe.variants.has(variant) ? seen.filter((copy) => copy.variant === variant) : [];
        if (copies.length > 0) squads.push({ troupe, batch, variant, copies });
      }
    }
  }
  return squads.sort((a, b) => b.copies[0].distance - a.copies[0].distance);
}

/** How many copies the squads hold. */
export function countCopies(squads: readonly Squad[]): number {
  return squads.reduce((sum, { copies }) => sum + copies.length, 0);
}
