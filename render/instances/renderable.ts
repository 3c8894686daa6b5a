import { emptyBox, includeBox, isEmptyBox, measureExtents, writeBounds } from "../../core/bounds.ts";
import { mat4 } from "../../core/math.ts";
import type { Vec4 } from "../../core/math.ts";
import type { Model } from "../../core/model.ts";
import { viewPose } from "../../core/pose.ts";
import type { Pose } from "../../core/pose.ts";
import type { Instance } from "../scene.ts";

/** The bits of a variant: what about an instance needs pipelines of its own. */
export const MIRRORED = 1, FADED = 2;
export const VARIANTS = [0, MIRRORED, FADED, MIRRORED | FADED];

const measured = new Float32Array(6);

/** A pose's own bounds, unless they have been left as zeros. The result lasts until the next call. */
function boundsOf(pose: Pose, model: Model): Float32Array {
  if (pose.bounds.some((side) => side !== 0)) return pose.bounds;
  writeBounds({ ...pose, bounds: measured }, measureExtents(model));
  return measured;
}

/** An instance, with what the renderer works out about it for each frame. */
export class Renderable implements Instance {
  readonly model: Model;
  readonly matrix: Float32Array;
  pose: Pose;
  tint: Vec4 = [1, 1, 1, 1];
  visible = true;
  renderOrder = 0;
  readonly hiddenMaterials = new Set<number>();

  /** Its place in its batch. */
  slot = 0;
  /** A box around it in the world. Empty while it is not shown. */
  readonly bounds = emptyBox();
  /** The diagonal of its box at rest, in metres: a size that does not change as it moves. */
  span = 0;
  /** Tells it from every other instance that is shown, from 1 up. */
  identity = 0;
  /** Whether a pass draws it in this frame, and so whether it must be deformed. */
  isDrawn = false;
  /** How far it reaches from the view that last selected it. */
  distance = 0;

  readonly #restBounds: Float32Array;

  constructor(model: Model, rest: Pose) {
    this.model = model;
    this.matrix = mat4.uniformScaling(model.metresPerUnit);
    this.pose = viewPose(model, rest.data.slice());
    this.#restBounds = rest.bounds;
  }

  get variant(): number {
    return (mat4.determinant(this.matrix) < 0 ? MIRRORED : 0) | (this.tint[3] < 1 ? FADED : 0);
  }

  get isShown(): boolean {
    return !isEmptyBox(this.bounds);
  }

  /** Starts a frame. */
  measure(slot: number): void {
    const { matrix, pose } = this;
    this.slot = slot;
    this.isDrawn = false;
    emptyBox(this.bounds);
    if (!this.visible || pose.visible[0] === 0 || this.tint[3] <= 0) return;
    includeBox(this.bounds, boundsOf(pose, this.model), matrix);
    let squaredSpan = 0;
    for (let axis = 0; axis < 3; axis++) {
      const scale = Math.sqrt(matrix[axis * 4] ** 2 + matrix[axis * 4 + 1] ** 2 + matrix[axis * 4 + 2] ** 2);
      squaredSpan += (scale * (this.#restBounds[axis + 3] - this.#restBounds[axis])) ** 2;
    }
    this.span = Math.sqrt(squaredSpan);
  }
}
