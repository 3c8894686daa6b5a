import { BONE_FLOATS, ROTATION, SCALE } from "../local_pose.ts";
import { AFFINE_FLOATS, readOrientation, setOrientation, untransformPoint } from "../math/affine.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import { RIGID_FLOATS } from "../physics/articulation.ts";
import type { Skeleton } from "../skeleton.ts";

/** How much of a bone's model-space transform physics dictates. */
export const Pin = { none: 0, rotation: 1, whole: 2 } as const;

const translation = new Vector(), rest = new Vector();
const rotation = new Quaternion(), restRotation = new Quaternion();

/**
 * A character's bones: the local pose, and the model-space matrices that follow from it. A matrix is worked out only
 * when it is asked for, so IK pays for no more than its own path, and a bone is attached to its parent whichever of
 * the two is posed first.
 */
export class SkeletonPose {
  /** After writing to it directly, call `moved` or `movedAll`. */
  readonly local: Float64Array;
  /** One affine matrix a bone, then the identity. Read a bone's at the place that `locate` returns. */
  readonly matrices: Float64Array;
  /** One `Pin` a bone. After changing it, call `moved` or `movedAll`. */
  readonly pins: Uint8Array;
  /** Where the pinned bones are held: one rigid transform a bone. */
  readonly pinnedAt: Float64Array;
  /** 1 where the matrix is up to date. If a bone's is not, nor are those of its descendants. */
  readonly #fresh: Uint8Array;
  readonly #stalePath: Int32Array;

  constructor(readonly skeleton: Skeleton, local: Float64Array) {
    const { count } = skeleton;
    this.local = local.slice();
    this.matrices = new Float64Array((count + 1) * AFFINE_FLOATS);
    this.matrices.set([1, 0, 0, 0, 1, 0, 0, 0, 1], count * AFFINE_FLOATS);
    this.pins = new Uint8Array(count);
    this.pinnedAt = new Float64Array(count * RIGID_FLOATS);
    this.#fresh = new Uint8Array(count + 1).fill(1, count);
    this.#stalePath = new Int32Array(count);
  }

  movedAll(): void {
    this.#fresh.fill(0, 0, this.skeleton.count);
  }

  moved(bone: number): void {
    const { order, ranks, subtreeEnds } = this.skeleton, fresh = this.#fresh;
    for (let rank = ranks[bone]; rank < subtreeEnds[bone];) {
      const next = order[rank];
      rank = fresh[next] ? rank + 1 : subtreeEnds[next];
      fresh[next] = 0;
    }
  }

  /** A bone's local rotation, relative to its rest. */
  getRotation(bone: number, out: Quaternion): Quaternion {
    return out.load(this.local, bone * BONE_FLOATS + ROTATION);
  }

  setRotation(bone: number, value: Quaternion): void {
    value.store(this.local, bone * BONE_FLOATS + ROTATION);
    this.moved(bone);
  }

  /** Where a bone is in its parent's space. */
  getOffset(bone: number, out: Vector): Vector {
    return out.load(this.local, bone * BONE_FLOATS).add(out, rest.load(this.skeleton.restTranslations, bone * 3));
  }

  /** Where a bone is in model space. */
  getPosition(bone: number, out: Vector): Vector {
    return out.load(this.matrices, this.locate(bone) + 9);
  }

  /** How a bone is turned in model space. */
  getOrientation(bone: number, out: Quaternion): Quaternion {
    return readOrientation(this.matrices, this.locate(bone), out);
  }

  /** Takes a point in model space to the space in which a bone's local rotation acts, which has the bone at 0. */
  toJointSpace(bone: number, point: Vector, out: Vector): Vector {
    const { parents, hasOwnAxes, restRotations } = this.skeleton;
    untransformPoint(this.matrices, this.locate(parents[bone]), point, out);
    out.subtract(out, this.getOffset(bone, translation));
    return hasOwnAxes[bone] ? out.unrotate(out, restRotation.load(restRotations, bone * 4)) : out;
  }

  /** Brings a bone's matrix up to date, and returns its place in `matrices`. */
  locate(bone: number): number {
    const { parents } = this.skeleton, fresh = this.#fresh, path = this.#stalePath;
    let depth = 0;
    for (let stale = bone; !fresh[stale]; stale = parents[stale]) path[depth++] = stale;
    while (depth > 0) this.#compose(path[--depth]);
    return bone * AFFINE_FLOATS;
  }

  /** The parent's matrix · T · R · S. */
  #compose(bone: number): void {
    const { parents, hasOwnAxes, restRotations, restTranslations: rests } = this.skeleton, { local, matrices } = this;
    const from = bone * BONE_FLOATS, to = bone * AFFINE_FLOATS, parent = parents[bone] * AFFINE_FLOATS;
    rotation.load(local, from + ROTATION);
    if (hasOwnAxes[bone]) rotation.multiply(restRotation.load(restRotations, bone * 4), rotation);

    const { x, y, z, w } = rotation, x2 = x + x, y2 = y + y, z2 = z + z;
    const sx = local[from + SCALE], sy = local[from + SCALE + 1], sz = local[from + SCALE + 2];
    const xx = (1 - y * y2 - z * z2) * sx, xy = (x * y2 + w * z2) * sx, xz = (x * z2 - w * y2) * sx;
    const yx = (x * y2 - w * z2) * sy, yy = (1 - x * x2 - z * z2) * sy, yz = (y * z2 + w * x2) * sy;
    const zx = (x * z2 + w * y2) * sz, zy = (y * z2 - w * x2) * sz, zz = (1 - x * x2 - y * y2) * sz;
    const tx = rests[bone * 3] + local[from];
    const ty = rests[bone * 3 + 1] + local[from + 1];
    const tz = rests[bone * 3 + 2] + local[from + 2];
    for (let row = 0; row < 3; row++) {
      const a = matrices[parent + row], b = matrices[parent + row + 3], c = matrices[parent + row + 6];
      matrices[to + row] = a * xx + b * xy + c * xz;
      matrices[to + row + 3] = a * yx + b * yy + c * yz;
      matrices[to + row + 6] = a * zx + b * zy + c * zz;
      matrices[to + row + 9] = a * tx + b * ty + c * tz + matrices[parent + row + 9];
    }
    if (this.pins[bone] !== Pin.none) this.#pin(bone);
    this.#fresh[bone] = 1;
  }

  #pin(bone: number): void {
    const at = bone * AFFINE_FLOATS, from = bone * RIGID_FLOATS;
    setOrientation(this.matrices, at, rotation.load(this.pinnedAt, from + 3).normalize());
    if (this.pins[bone] === Pin.whole) translation.load(this.pinnedAt, from).store(this.matrices, at + 9);
  }
}
