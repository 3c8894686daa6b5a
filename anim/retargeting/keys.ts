import { lineageOf } from "../../core/humanoid/lineage.ts";
import type { BoneTracks, Track } from "../../core/motion.ts";
import { Quaternion } from "../math/quaternion.ts";
import { Vector } from "../math/vector.ts";
import type { BoneDrive } from "./drives.ts";
import { restingPose } from "./figure.ts";
import type { Figure } from "./figure.ts";

const turn = new Quaternion(), unkeyed = new Quaternion(), appended = new Quaternion(), shift = new Vector();

/** The keys, from the pose that it stands in, that make a target's bones do as they are driven, and all the bones that have a part in that. */
export function keysFor(
  target: Figure,
  drives: ReadonlyMap<number, BoneDrive>,
  times: Float64Array,
): { tracks: Map<number, BoneTracks>; involved: Set<number> } {
  const { bones } = target.rig, rest = restingPose(target.rig), solvers = new Map<number, KeySolver>();
  const root = { orientation: target.space, place: new Vector() };
  for (const bone of [...drives.keys()].flatMap((driven) => lineageOf(bones, driven).reverse())) {
    if (solvers.has(bone)) continue;
    const { parent, append } = bones[bone];
    const parentScale = parent < 0 ? 1 : new Vector().load(rest.matrices, rest.locate(parent)).length();
    const source = append?.rotation && !append.local ? solvers.get(append.bone) : undefined;
    solvers.set(
      bone,
      new KeySolver(target, bone, {
        parent: solvers.get(parent) ?? root,
        parentScale,
        source,
        drive: drives.get(bone),
        frames: times.length,
      }),
    );
  }
  // The body ends up facing +Z, as cameras expect, whichever way the rig rests.
  root.orientation = new Quaternion();
  const inOrder = [...solvers.values()];
  for (let frame = 0; frame < times.length; frame++) for (const solver of inOrder) solver.solve(frame);

  const tracks = [...drives.keys()].map((bone): [number, BoneTracks] => {
    const { rotations, translations } = solvers.get(bone)!;
    return [bone, {
      name: bones[bone].name,
      ...translations && { translation: linearTrack(times, translations) },
      ...rotations && { rotation: linearTrack(times, rotations) },
    }];
  });
  return { tracks: new Map(tracks), involved: new Set(solvers.keys()) };
}

/** Values that never change become one key. */
export function linearTrack(times: Float64Array, values: Float64Array): Track {
  const width = values.length / times.length;
  const count = values.every((value, at) => Math.abs(value - values[at % width]) < 1e-7) ? 1 : times.length;
  return {
    times: times.subarray(0, count),
    values: new Float32Array(values.subarray(0, count * width)),
    interpolation: "linear",
  };
}

/** Where a bone is on the frame in hand, in the common space. */
interface Placed {
  readonly orientation: Quaternion;
  readonly place: Vector;
}

interface SolverLinks {
  readonly parent: Placed;
  readonly parentScale: number;
  /** The bone that this one appends a rotation from, as MMD's D bones do from the legs. */
  readonly source?: KeySolver;
  readonly drive?: BoneDrive;
  readonly frames: number;
}

/** Follows one bone through the frames, and finds its keys if it is driven. */
class KeySolver implements Placed {
  readonly orientation: Quaternion;
  readonly place: Vector;
  /** Its key, with what it appends. */
  readonly local = new Quaternion();
  readonly rotations?: Float64Array;
  readonly translations?: Float64Array;
  readonly #links: SolverLinks;
  readonly #restRotation: Quaternion;
  readonly #restOffset: Vector;
  readonly #ratio: number;
  readonly #fixedAxis?: Vector;

  /** The parent must still be at rest. */
  constructor(figure: Figure, bone: number, links: SolverLinks) {
    const { parent, drive, frames } = this.#links = links, { append, fixedAxis } = figure.rig.bones[bone];
    this.orientation = figure.orientationOf(bone);
    this.place = figure.placeOf(bone);
    this.#restRotation = new Quaternion().multiply(turn.copy(parent.orientation).invert(), this.orientation);
    this.#restOffset = new Vector().unrotate(shift.subtract(this.place, parent.place), parent.orientation);
    this.#ratio = append?.ratio ?? 0;
    this.#fixedAxis = fixedAxis && Vector.of(fixedAxis).normalize();
    if (drive?.turns) this.rotations = new Float64Array(frames * 4);
    if (drive?.places) this.translations = new Float64Array(frames * 3);
  }

  solve(frame: number): void {
    const { parent, parentScale, source, drive } = this.#links, { local, place, rotations, translations } = this;
    unkeyed.multiply(parent.orientation, this.#restRotation);
    if (source) appended.copy(source.local).power(this.#ratio);
    if (rotations) {
      turn.load(drive!.turns!, frame * 4).multiply(turn, drive!.inTPose!);
      local.copy(unkeyed).invert().multiply(local, turn);
      if (source) local.multiply(local, turn.copy(appended).invert());
      if (this.#fixedAxis) keepTwist(local, this.#fixedAxis);
      storeNearest(local.normalize(), rotations, frame * 4);
    } else local.set(0, 0, 0, 1);
    if (source) local.multiply(local, appended);
    this.orientation.multiply(unkeyed, local);

    if (translations) {
      shift.subtract(place.load(drive!.places!, frame * 3), parent.place).unrotate(shift, parent.orientation);
      shift.subtract(shift, this.#restOffset).scale(1 / parentScale || 0).store(translations, frame * 3);
    } else place.rotate(this.#restOffset, parent.orientation).add(place, parent.place);
  }
}

function keepTwist(rotation: Quaternion, { x, y, z }: Vector): void {
  const along = rotation.x * x + rotation.y * y + rotation.z * z;
  rotation.set(x * along, y * along, z * along, rotation.w);
}

/** Of a rotation's two quaternions, the one nearer to the key before, which some players need. */
function storeNearest({ x, y, z, w }: Quaternion, keys: Float64Array, at: number): void {
  const likeness = at === 0 ? w : x * keys[at - 4] + y * keys[at - 3] + z * keys[at - 2] + w * keys[at - 1];
  const sign = likeness < 0 ? -1 : 1;
  turn.set(sign * x, sign * y, sign * z, sign * w).store(keys, at);
}
