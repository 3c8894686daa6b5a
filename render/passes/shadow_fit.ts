// Places the shadow maps. They depend on nothing but the frame, so any frame can be drawn on its own.
import { emptyBox, includeBox } from "../../core/bounds.ts";
import { mat4 } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import type { Renderable } from "../instances/renderable.ts";
import { createLens, lookAlong } from "../draw/lens.ts";
import type { Lens } from "../draw/lens.ts";
import type { Cascade } from "../draw/lighting.ts";

/** The texels along a side of the near map and of the far one. */
export const MAP_SIDES = [1024, 2048] as const;

/** A map is this much wider than what it must hold, for the rim over which it fades and the filter's reach. */
const RIM = 1.08;
/** An instance's map is at least this many times its size at rest, which few poses outgrow. */
const ROOM_TO_MOVE = 1.45;
/** Sizes come in steps of this ratio, so that texels keep their size from frame to frame. */
const STEP = Math.SQRT2;
/** Around a focus on something larger than this many metres, such as a bare stage, the near map stops here. */
const LARGEST_NEAR = 12;
const HUMAN_SPAN = 2, GAP_WEIGHT = 10;

/** One shadow map's place, and the lens that draws it. */
export interface FittedCascade extends Cascade {
  readonly lens: Lens;
}

/** A near map around the instance at `focus` and, if any of the `casters` lies outside that, a far map around them all. */
export function fitCascades(casters: readonly Renderable[], focus: Vec3, toSun: Vec3): FittedCascade[] {
  const toView = lookAlong([-toSun[0], -toSun[1], -toSun[2]], [0, 1, 0]);
  const all = boxAround(casters.map(({ bounds }) => bounds), toView);
  if (casters.length === 0) all.fill(0);

  const subject = subjectAt(casters, focus);
  const isSmall = subject && subject.span <= LARGEST_NEAR;
  const near = boxAround([isSmall ? subject.bounds : Float32Array.of(...focus, ...focus)], toView);
  const nearSize = isSmall ? stepUp(widthOf(near) * RIM, subject.span * ROOM_TO_MOVE) : LARGEST_NEAR;
  const cascades = [place(near, nearSize, MAP_SIDES[0], all, toView)];

  const holdsAll = [0, 1].every((axis) => {
    const centre = (near[axis] + near[axis + 3]) / 2;
    return Math.max(centre - all[axis], all[axis + 3] - centre) * 2 * RIM <= nearSize * 1.0001;
  });
  if (!holdsAll) cascades.push(place(all, stepUp(widthOf(all) * RIM, nearSize * 2), MAP_SIDES[1], all, toView));
  return cascades;
}

/** The instance that the focus is on: near it, and more like a dancer in size than like her hat or her stage. */
function subjectAt(casters: readonly Renderable[], focus: Vec3): Renderable | undefined {
  let subject: Renderable | undefined, least = Infinity;
  for (const instance of casters) {
    const { bounds, span } = instance;
    let squaredGap = 0;
    for (let axis = 0; axis < 3; axis++) {
      squaredGap += Math.max(0, bounds[axis] - focus[axis], focus[axis] - bounds[axis + 3]) ** 2;
    }
    const score = Math.abs(Math.log(span / HUMAN_SPAN)) + GAP_WEIGHT * Math.sqrt(squaredGap) / span;
    if (score < least) [subject, least] = [instance, score];
  }
  return subject;
}

function boxAround(boxes: readonly Float32Array[], toView: Float32Array): Float32Array {
  const around = emptyBox();
  for (const box of boxes) includeBox(around, box, toView);
  return around;
}

function widthOf(box: Float32Array): number {
  return Math.max(box[3] - box[0], box[4] - box[1]);
}

/** The least of `base`, `base · STEP`, `base · STEP²` and so on that reaches `size`. */
function stepUp(size: number, base: number): number {
  base = Math.max(base, 1e-4);
  return base * STEP ** Math.max(0, Math.ceil(Math.log(size / base) / Math.log(STEP)));
}

/** A map `size` metres wide over the middle of `box`, and as deep as `all`. Both boxes are in the sun's view. */
function place(box: Float32Array, size: number, side: number, all: Float32Array, toView: Float32Array): FittedCascade {
  const texel = size / side;
  // It moves by whole pairs of texels, so that neither edges nor the dither of translucent casters shimmer.
  const [x, y] = [0, 1].map((axis) => Math.round((box[axis] + box[axis + 3]) / (4 * texel)) * 2 * texel);
  const half = size / 2, slack = size / 16;
  const lens = createLens(toView, mat4.ortho(x - half, x + half, y - half, y + half, slack - all[2], -slack - all[5]));
  const toTexels = mat4.scale(mat4.translation([side / 2, side / 2, 0]), [side / 2, -side / 2, 1]);
  return { lens, texel, toMap: mat4.multiply(toTexels, lens.toClip) };
}
