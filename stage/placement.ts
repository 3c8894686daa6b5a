import { OdoriError } from "../core/errors.ts";
import { toQuat } from "../core/math.ts";
import type { Vec3 } from "../core/math.ts";
import { transformMatrix } from "../core/skeleton.ts";
import type { Placement } from "./actor.ts";

/** Writes the matrix that takes a model's units to the metres of its parent. */
export function placementMatrix(placement: Placement, metresPerUnit: number, out: Float32Array): Float32Array {
  const { position, rotation, scale } = placement;
  const factors = (typeof scale === "number" ? [scale, scale, scale] : scale).map((factor) => factor * metresPerUnit);
  transformMatrix({ translation: position, rotation: toQuat(rotation), scale: factors as Vec3 }, out);
  if (!out.every(Number.isFinite)) {
    const found = `position [${position}], rotation [${rotation}] and scale [${scale}]`;
    throw new OdoriError("usage", `An actor's placement must be finite numbers, not ${found}`);
  }
  return out;
}
