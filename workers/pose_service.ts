// The worker's side. Everything here is called through comlink, by pose_worker.ts.
import type { CharacterOptions } from "../anim/animator.ts";
import type { Controls, PlayOptions } from "../anim/controls.ts";
import { createRigAnimator } from "../anim/create_animator.ts";
import type { Approach } from "../anim/physics/simulation.ts";
import type { RigAnimator } from "../anim/rig_animator.ts";
import { snapshotOf } from "../anim/snapshot.ts";
import type { FrozenPose } from "../anim/snapshot.ts";
import { writeBounds } from "../core/bounds.ts";
import type { Vec3 } from "../core/math.ts";
import type { Motion } from "../core/motion.ts";
import { TaskQueue } from "../core/task_queue.ts";
import type { BoundedRig } from "./bounded_rig.ts";
import { transfer } from "./comlink.ts";
import { measureRange } from "./measure_range.ts";
import { PoseRing, POSES_AHEAD, READS_IN_FLIGHT } from "./pose_ring.ts";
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
  approach: Approach;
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

interface PosedCharacter extends BoundedRig {
  animator: RigAnimator;
  ring?: PoseRing;
  /** The last repeatable poses, oldest first. The picture that a program holds may be of any of them. */
  recent: (FrozenPose & { time: number })[];
}

/** Milliseconds of simulation after which a worker looks whether its pose is still wanted. */
const SLICE_MS = 50;

/** The characters that one worker poses. Calls take effect in order, but for `seek`, which cuts poses short. */
export class PoseService extends Service {
  readonly #kept = new Map<number, BoundedRig | Motion>();
  readonly #characters = new Map<number, PosedCharacter>();
  readonly #warnings: string[] = [];
  readonly #calls = new TaskQueue();
  #seek = 0;

  /** Loads the physics engine ahead of need. If that fails, the first character that needs it says so. */
  async preloadPhysics(): Promise<void> {
    await import("../anim/physics/create_simulation.ts").then(({ loadBullet }) => loadBullet()).catch(() => {});
  }

  keep(id: number, value: BoundedRig | Motion): void {
    this.#kept.set(id, value);
  }

  forget(id: number): Promise<void> {
    return this.#calls.run(() => void this.#kept.delete(id));
  }

  /** Gives up every pose from before seek number `seek`. */
  seek(seek: number): void {
    this.#seek = seek;
  }

  /** Returns the warnings since the last reply. */
  add(id: number, { boundedRig, motions, ring, ...options }: CharacterSpec): Promise<string[]> {
    return this.#calls.run(async () => {
      const { rig, extents } = this.#kept.get(boundedRig) as BoundedRig;
      const onWarning = (message: string): void => void this.#warnings.push(message);
      const animator = await createRigAnimator(rig, { ...options, motion: this.#motions(motions), onWarning });
      this.#characters.set(id, { rig, extents, animator, ring: ring && new PoseRing(ring), recent: [] });
      return this.#warnings.splice(0);
    });
  }

  remove(id: number): Promise<void> {
    return this.#with(id, ({ animator }) => {
      animator[Symbol.dispose]();
      this.#characters.delete(id);
    });
  }

  play(id: number, motions: number[], options: PlayOptions, now: number): Promise<void> {
    return this.#with(id, ({ animator }) => {
      animator.now = now;
      animator.play(this.#motions(motions), options);
    });
  }

  control(id: number, method: PlainControl, args: unknown[], now: number): Promise<void> {
    return this.#with(id, ({ animator }) => {
      animator.now = now;
      Reflect.apply(animator[method], animator, args);
    });
  }

  snapshot(id: number, time: number | undefined): Promise<Motion> {
    return this.#with(
      id,
      ({ rig, animator, recent }) =>
        snapshotOf(rig, recent.findLast((pose) => pose.time === time) ?? animator.freeze()),
    );
  }

  measure(boundedRig: number, motions: number[]): Promise<Vec3[]> {
    return this.#calls.run(() => measureRange(this.#kept.get(boundedRig) as BoundedRig, this.#motions(motions)));
  }

  pose(request: PoseRequest): Promise<PoseReply> {
    return this.#calls.run(async () => {
      const start = performance.now(), { time, approach } = request;
      const unshared: PoseReply["unshared"] = [];
      for (const [id, { animator, extents, ring, recent }] of this.#characters) {
        const isWanted = (): boolean => request.seek >= this.#seek && !ring?.isStale(request);
        let isPosed = false;
        while (isWanted() && !(isPosed = animator.poseAt(time, approach, performance.now() + SLICE_MS))) {
          await new Promise((resolve) => setTimeout(resolve));
        }
        if (!isPosed) continue;
        if (approach === "live") recent.length = 0;
        else if (recent.push({ time, ...animator.freeze() }) > POSES_AHEAD + READS_IN_FLIGHT) recent.shift();
        writeBounds(animator.pose, extents);
        if (ring) ring.write(animator.pose.data, request);
        else unshared.push([id, animator.pose.data.slice()]);
      }
      const reply = { ms: performance.now() - start, unshared, warnings: this.#warnings.splice(0) };
      return transfer(reply, unshared.map(([, pose]) => pose.buffer));
    });
  }

  #with<T>(id: number, call: (character: PosedCharacter) => T): Promise<T> {
    return this.#calls.run(() => call(this.#characters.get(id)!));
  }

  #motions(ids: number[]): Motion[] {
    return ids.map((id) => this.#kept.get(id) as Motion);
  }
}
