import { BONE_FLOATS } from "../local_pose.ts";
import { Pin } from "./posture.ts";
import type { Posture } from "./posture.ts";

/** Writes each bone's matrix times its inverse bind to `skin`, whose bottom rows must already be 0, 0, 0, 1. */
export function writeSkinMatrices(posture: Posture, skin: Float32Array): void {
  const { skeleton: { order, parents, ridesParent, hasOwnBind, inverseBinds }, local, matrices, pins } = posture;
  for (let rank = 0; rank < order.length; rank++) {
    const bone = order[rank], to = bone * 16;
    if (ridesParent[bone] && pins[bone] === Pin.none && isAtRest(local, bone * BONE_FLOATS)) {
      copyMatrix(skin, parents[bone] * 16, to);
    } else if (hasOwnBind[bone]) {
      bindByMatrix(matrices, posture.locate(bone), inverseBinds, skin, to);
    } else {
      bindByTranslation(matrices, posture.locate(bone), inverseBinds, skin, to);
    }
  }
}

function isAtRest(local: Float64Array, at: number): boolean {
  const isTurned = local[at + 3] !== 0 || local[at + 4] !== 0 || local[at + 5] !== 0;
  if (isTurned || local[at] !== 0 || local[at + 1] !== 0 || local[at + 2] !== 0) return false;
  return local[at + 7] === 1 && local[at + 8] === 1 && local[at + 9] === 1;
}

function copyMatrix(skin: Float32Array, from: number, to: number): void {
  for (let column = 0; column < 16; column += 4) {
    skin[to + column] = skin[from + column];
    skin[to + column + 1] = skin[from + column + 1];
    skin[to + column + 2] = skin[from + column + 2];
  }
}

function bindByTranslation(m: Float64Array, from: number, binds: Float64Array, skin: Float32Array, to: number): void {
  const x = binds[to + 12], y = binds[to + 13], z = binds[to + 14];
  for (let row = 0; row < 3; row++) {
    const a = m[from + row], b = m[from + row + 3], c = m[from + row + 6];
    skin[to + row] = a;
    skin[to + row + 4] = b;
    skin[to + row + 8] = c;
    skin[to + row + 12] = a * x + b * y + c * z + m[from + row + 9];
  }
}

function bindByMatrix(m: Float64Array, from: number, binds: Float64Array, skin: Float32Array, to: number): void {
  for (let row = 0; row < 3; row++) {
    const a = m[from + row], b = m[from + row + 3], c = m[from + row + 6], d = m[from + row + 9];
    for (let at = to; at < to + 16; at += 4) {
      skin[at + row] = a * binds[at] + b * binds[at + 1] + c * binds[at + 2] + d * binds[at + 3];
    }
  }
}
