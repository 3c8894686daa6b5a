// The worker's side. Everything here is called through comlink, by pose_worker.ts.
import type { Animator, CharacterOptions } from "../anim/animator.ts";
import type { Controls, PlayOptions } from "../anim/controls.ts";
import { createAnimator } from "../anim/create_animator.ts";
import { writeBounds } from "../core/bounds.ts";
import type { Extents } from "../core/bounds.ts";
import type { Vec3 } from "../core/math.ts";
import type { Motion } from "../core/motion.ts";
import type { BoundedRig } from "./bounded_rig.ts";
import { transfer } from "./comlink.ts";
import { measureRange } from "./measure_range.ts";
import { PoseRing } from "./pose_ring.ts";
import type { Stamp } from "./pose_ring.ts";
import { Service } from "./worker_link.ts";

/** A new character. Rigs and motions go by the ids that they were kept under. */
export interface CharacterSpec extends Omit<CharacterOptions, "motion"> {
  boundedRig: number;
  motions: number[];
  /** The memory of its pose ring, unless memory cannot be shared. */
  ring?: ArrayBufferLike;
}

/** A call for one pose of every character. */
export interface PoseRequest extends Stamp {
  /** Whether physics may warm up after a jump, and need not be repeatable. */
  live: boolean;
}

/** What a worker answers once the poses are in their rings. */
export interface PoseReply {
  ms: number;
  /** The poses of characters that have no shared ring, by id. Their buffers are transferred. */
  unshared: [number, Float32Array][];
  /** Everything that was warned of since the last reply. */
  warnings: string[];
}

/** Any control but `play`, whose motions go by id. */
export type PlainControl = Exclude<keyof Controls, "play">;

interface PosedCharacter {
  animator: Animator;
  extents: Extents;
  ring?: PoseRing;
}

/** The characters that one worker poses. */
export class PoseService extends Service {
  readonly #kept = new Map<number, BoundedRig | Motion>();
  readonly #characters = new Map<number, PosedCharacter>();
  readonly #warnings: string[] = [];

  keep(id: number, value: BoundedRig | Motion): void {
    this.#kept.set(id, value);
  }

  forget(id: number): void {
    this.#kept.delete(id);
  }

  /** Returns the warnings since the last reply. */
  async add(id: number, { boundedRig, motions, ring, ...options }: CharacterSpec): Promise<string[]> {
    const { rig, extents } = this.#kept.get(boundedRig) as BoundedRig;
    const onWarning = (message: string): void => void this.#warnings.push(message);
    const animator = await createAnimator(rig, { ...options, motion: this.#motions(motions), onWarning });
    this.#characters.set(id, { animator, extents, ring: ring && new PoseRing(ring) });
    return this.#warnings.splice(0);
  }

  remove(id: number): void {
    this.#animator(id)[Symbol.dispose]();
    this.#characters.delete(id);
  }

  play(id: number, motions: number[], options: PlayOptions): void {
    this.#animator(id).play(this.#motions(motions), options);
  }

  control(id: number, method: PlainControl, args: unknown[]): void {
    const animator = this.#animator(id);
    Reflect.apply(animator[method], animator, args);
  }

  snapshot(id: number): Motion {
    return this.#animator(id).snapshot();
  }

  measure(boundedRig: number, motions: number[]): Promise<Vec3[]> {
    return measureRange(this.#kept.get(boundedRig) as BoundedRig, this.#motions(motions));
  }

  pose(request: PoseRequest): PoseReply {
    const start = performance.now();
    const unshared: PoseReply["unshared"] = [];
    for (const [id, { animator, extents, ring }] of this.#characters) {
      if (ring?.isStale(request)) continue;
      if (request.live) animator.preview(request.time);
      else animator.evaluate(request.time);
      writeBounds(animator.pose, extents);
      if (ring) ring.write(animator.pose.data, request);
      else unshared.push([id, animator.pose.data.slice()]);
    }
    const reply = { ms: performance.now() - start, unshared, warnings: this.#warnings.splice(0) };
    return transfer(reply, unshared.map(([, pose]) => pose.buffer));
  }

  #animator(id: number): Animator {
    return this.#characters.get(id)!.animator;
  }

  #motions(ids: number[]): Motion[] {
    return ids.map((id) => this.#kept.get(id) as Motion);
  }
}
