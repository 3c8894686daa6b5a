import type { CharacterOptions } from "../anim/animator.ts";
import type { OdoriError } from "../core/errors.ts";
import type { Model } from "../core/model.ts";
import type { Motion } from "../core/motion.ts";
import { plainData } from "./plain_data.ts";
import type { PoseRequest } from "./pose_service.ts";
import { PoseWorker } from "./pose_worker.ts";
import { RemoteCharacter } from "./remote_character.ts";
import { takeSpareWorker } from "./spare_worker.ts";

const MOST_WORKERS = 8;

export interface PoolOptions {
  /** The most workers to start. By default one for each core. */
  size?: number;
  /** Whether poses cross in shared memory. By default they do, wherever that is allowed. */
  shared?: boolean;
  /** The workers' module, if not the usual one. */
  entry?: URL;
  onWarning: (message: string) => void;
  /** Told when a worker throws or dies. */
  onFailure: (error: OdoriError) => void;
}

/** A worker and what it has been given. */
interface Lane {
  worker: PoseWorker;
  characters: Map<number, RemoteCharacter>;
  /** The summed cost of its characters, those still loading included. */
  load: number;
  /** Requests that it has not answered yet. */
  pending: number;
  poseMs: number;
}

let hasExplainedTransfers = false;

/** Characters spread over workers, and the traffic that keeps each one's `pose` up to date. */
export class PosePool implements Disposable {
  readonly #options: PoolOptions;
  readonly #size: number;
  readonly #shared: boolean;
  readonly #lanes: Lane[] = [];
  #nextId = 0;
  #seek = 0;
  #isLive = false;
  /** The repeatable poses that have been asked for and not yet read, oldest first. */
  #queue: { time: number; done: Promise<unknown> }[] = [];

  /** Starts one worker at once, so that it loads while the caller does. The others start when there is work. */
  constructor(options: PoolOptions) {
    this.#options = options;
    this.#size = options.size ?? Math.min(navigator.hardwareConcurrency ?? 2, MOST_WORKERS);
    this.#shared = options.shared ??
      (typeof SharedArrayBuffer !== "undefined" && globalThis.crossOriginIsolated !== false);
    if (options.shared === undefined && !this.#shared && !hasExplainedTransfers) {
      hasExplainedTransfers = true;
      console.info("Odori: this page is not cross-origin isolated, so poses are transferred and not shared.");
    }
    this.#startLane();
  }

  /** Milliseconds that the slowest worker spent on its last poses. */
  get poseMs(): number {
    return Math.max(...this.#lanes.map((lane) => lane.characters.size > 0 ? lane.poseMs : 0));
  }

  /** Gives a character to the least busy worker. */
  async add(
    model: Model,
    motions: readonly Motion[],
    options: Omit<CharacterOptions, "motion">,
  ): Promise<RemoteCharacter> {
    const lane = this.#leastLoaded(), { worker } = lane;
    lane.load += costOf(model);
    const character = new RemoteCharacter(model, { id: this.#nextId++, worker, shared: this.#shared });
    const spec = {
      ...plainData(options),
      boundedRig: worker.idOf(character.boundedRig),
      motions: character.motionIds(motions),
      ring: this.#shared ? character.ring.buffer : undefined,
    };
    const warnings = await worker.call((service) => service.add(character.id, spec));
    for (const warning of warnings) this.#options.onWarning(warning);
    lane.characters.set(character.id, character);
    this.seek(); // Poses that are on their way lack the newcomer.
    return character;
  }

  remove({ id, worker, boundedRig }: RemoteCharacter): void {
    const lane = this.#lanes.find((lane) => lane.worker === worker)!;
    lane.characters.delete(id);
    lane.load -= costOf(boundedRig.rig);
    worker.send((service) => service.remove(id));
  }

  /** Drops every pose that has been asked for and not yet read. */
  seek(): void {
    this.#seek++;
    this.#queue = [];
    for (const { ring } of this.#characters()) ring.seek(this.#seek);
    for (const { worker, pending } of this.#lanes) if (pending > 0) worker.send((service) => service.seek(this.#seek));
  }

  /**
   * Gives every character its repeatable pose for `times[0]`. The workers go on to the rest of `times`, of which there
   * may be `POSES_AHEAD` in all, so that a call that starts with `times[1]` finds it ready. `onward` is as in `Approach`.
   */
  async poseInOrder(times: readonly number[], options: { onward?: boolean; signal?: AbortSignal } = {}): Promise<void> {
    options.signal?.throwIfAborted();
    if (this.#isLive || this.#queue.some(({ time }, index) => time !== (times[index] ?? time))) this.seek();
    this.#isLive = false;
    const seek = this.#seek, approach = options.onward ? "onward" : "exact";
    for (const time of times.slice(this.#queue.length)) {
      const done = Promise.all(
        this.#lanes.filter(hasWork).map((lane) => this.#request(lane, { time, seek, approach })),
      );
      done.catch(() => {}); // Awaited when its turn comes, or never.
      this.#queue.push({ time, done });
    }
    await this.#queue.shift()!.done;
    if (seek !== this.#seek) return this.poseInOrder(times, options);
    for (const character of this.#characters()) character.time = character.ring.readNext(character.pose.data);
  }

  /**
   * Gives every character the newest pose that is ready, if any, and asks each worker that is not busy for one at
   * `nextTime`. It never waits: a slow worker skips frames, and holds up no other.
   */
  poseLive(nextTime: number): void {
    if (!this.#isLive) this.seek();
    this.#isLive = true;
    for (const lane of this.#lanes) {
      for (const character of lane.characters.values()) {
        character.time = character.ring.readNewest(character.pose.data) ?? character.time;
      }
      if (lane.pending > 0 || !hasWork(lane)) continue;
      this.#request(lane, { time: nextTime, seek: this.#seek, approach: "live" }).catch(() => {}); // `onFailure` is told.
    }
  }

  [Symbol.dispose](): void {
    for (const { worker } of this.#lanes) worker[Symbol.dispose]();
  }

  async #request(lane: Lane, request: PoseRequest): Promise<void> {
    lane.pending++;
    const { ms, unshared, warnings } = await lane.worker.call((service) => service.pose(request));
    lane.pending--;
    lane.poseMs = ms;
    if (request.seek === this.#seek) {
      for (const [id, pose] of unshared) lane.characters.get(id)?.ring.write(pose, request);
    }
    for (const warning of warnings) this.#options.onWarning(warning);
  }

  *#characters(): Generator<RemoteCharacter> {
    for (const lane of this.#lanes) yield* lane.characters.values();
  }

  #leastLoaded(): Lane {
    const least = this.#lanes.reduce((least, lane) => lane.load < least.load ? lane : least);
    return least.load > 0 && this.#lanes.length < this.#size ? this.#startLane() : least;
  }

  #startLane(): Lane {
    const { entry } = this.#options, worker = entry ? new PoseWorker(entry) : takeSpareWorker() ?? new PoseWorker();
    worker.onFailure = (error) => {
      this.seek();
      this.#options.onFailure(error);
    };
    const lane = { worker, characters: new Map(), load: 0, pending: 0, poseMs: 0 };
    this.#lanes.push(lane);
    return lane;
  }
}

function hasWork(lane: Lane): boolean {
  return lane.characters.size > 0;
}

/** Roughly what a pose costs: a simulated body takes about as long as thirty bones. */
function costOf({ bones, bodies }: Pick<Model, "bones" | "bodies">): number {
  return 1 + bones.length + 30 * bodies.length;
}
