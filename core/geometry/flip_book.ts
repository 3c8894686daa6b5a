import type { Mesh } from "../mesh.ts";
import type { Model } from "../model.ts";
import type { Morph } from "../morph.ts";
import type { Motion } from "../motion.ts";
import { check, checkPositive, quoted } from "../check.ts";
import { createMotion } from "../create_motion.ts";
import type { MorphKey } from "../create_motion.ts";
import { splitVertices } from "./pick_vertices.ts";
import { difference, pickRows } from "./rows.ts";
import { checkStatic } from "./static_model.ts";
import { vertexAction } from "./vertex_morph.ts";
import { weldPositions } from "./weld.ts";

/** Options of `flipBook`. */
export interface FlipBookOptions {
  /** Seconds from one frame to the next. Default 0.1. */
  interval?: number;
  /** Whether each frame blends into the next, and does not jump to it. Default true. */
  smooth?: boolean;
  /** Whether the last frame leads back to the first, for playing with `loop`. Otherwise it holds. Default true. */
  loop?: boolean;
}

/**
 * One model that shows `frames` in turn: the first frame, with a morph for each later one (`frame 1` and so on) and a
 * clip that plays them. Frames need the same faces in the same order, but may share their vertices differently.
 */
export function flipBook(
  frames: readonly Model[],
  { interval = 0.1, smooth = true, loop = true }: FlipBookOptions = {},
): Model {
  check(
    Array.isArray(frames) && frames.length >= 2,
    `frames must be a list of two or more models, not ${quoted(frames)}`,
  );
  checkPositive({ interval });
  frames.forEach((frame, index) => checkStatic(`frames[${index}]`, frame));
  checkFaces(frames);

  const later = frames.slice(1).map(({ mesh }) => mesh);
  const { model, corners } = splitVertices(frames[0], ...later.map(({ indices }) => ({ values: indices, width: 1 })));
  const morphs = later.map((mesh, index) => toMorph(`frame ${index + 1}`, model.mesh, mesh, corners));
  return { ...model, morphs, displayGroups: [], clips: [toClip(morphs, { interval, smooth, loop })] };
}

function checkFaces(frames: readonly Model[]): void {
  const runs = ({ materials }: Model): string => materials.map(({ indexCount }) => indexCount).join(" + ");
  const first = cornerPlaces(frames[0].mesh);
  for (const [index, frame] of frames.entries()) {
    const problem = `Frame ${index} ("${frame.name}") does not match frame 0`;
    check(runs(frame) === runs(frames[0]), `${problem}: it has ${runs(frame)} corners, not ${runs(frames[0])}`);
    // Faces may part or meet from frame to frame, and a polygon that folds is cut into triangles another way.
    // Only another order tears many corners apart in both directions.
    const places = cornerPlaces(frame.mesh);
    const torn = Math.min(countTorn(first, places), countTorn(places, first));
    check(torn <= places.length / 10, `${problem}: its faces are in another order`);
  }
}

/** A number for each corner, shared by the corners that lie at one point. */
function cornerPlaces({ positions, indices }: Mesh): Uint32Array {
  return weldPositions(pickRows(positions, 3, indices)).ids;
}

/** How many corners leave, in `after`, the first corner that they met in `before`. */
function countTorn(before: Uint32Array, after: Uint32Array): number {
  const destinations = new Int32Array(before.length).fill(-1);
  let torn = 0;
  before.forEach((place, corner) => {
    if (destinations[place] < 0) destinations[place] = after[corner];
    else if (destinations[place] !== after[corner]) torn++;
  });
  return torn;
}

function toMorph(name: string, base: Mesh, frame: Mesh, corners: Uint32Array): Morph {
  const vertices = pickRows(frame.indices, 1, corners);
  const offsets = (to: Float32Array, from: Float32Array, width = 3): Float32Array =>
    difference(pickRows(to, width, vertices), from);
  const action = vertexAction({
    positions: offsets(frame.positions, base.positions),
    normals: offsets(frame.normals, base.normals),
    tangents: frame.tangents && base.tangents &&
      offsets(frame.tangents, base.tangents, 4).filter((_, at) => at % 4 < 3),
  });
  return { name, englishName: "", panel: 4, ...action };
}

/** Each morph rises from the frame before its own, and falls by the frame after. */
function toClip(morphs: Morph[], { interval, smooth, loop }: Required<FlipBookOptions>): Motion {
  const last = loop ? morphs.length + 1 : morphs.length;
  const keysAround = (frame: number): MorphKey[] =>
    [frame - 1, frame, frame + 1]
      .filter((step) => step <= last)
      .map((step) => ({ time: step * interval, weight: step === frame ? 1 : 0 }));
  const keys = Object.fromEntries(morphs.map(({ name }, index) => [name, keysAround(index + 1)]));
  return createMotion({ morphs: keys }, { name: "flip-book", easing: smooth ? "linear" : "step" });
}
