import type { PlayOptions } from "../anim/controls.ts";
import type { Vec3 } from "../core/math.ts";
import type { Model } from "../core/model.ts";
import type { Motion } from "../core/motion.ts";
import { restPose } from "../core/pose.ts";
import type { Pose } from "../core/pose.ts";
import { writeBounds } from "../core/bounds.ts";
import { shareMotion } from "../core/share_motion.ts";
import { boundedRigOf } from "./bounded_rig.ts";
import type { BoundedRig } from "./bounded_rig.ts";
import { plainData } from "./plain_data.ts";
import { PoseRing } from "./pose_ring.ts";
import type { PlainControl } from "./pose_service.ts";
import type { PoseWorker } from "./pose_worker.ts";

/** The main thread's handle on a character that a worker poses. */
export class RemoteCharacter {
  readonly id: number;
  readonly worker: PoseWorker;
  readonly boundedRig: BoundedRig;
  readonly ring: PoseRing;
  /** The pose last read from the ring; the rest pose until then. */
  readonly pose: Pose;
  /** The time of that pose, once there is one. */
  time?: number;

  constructor(model: Model, { id, worker, shared }: { id: number; worker: PoseWorker; shared: boolean }) {
    this.id = id;
    this.worker = worker;
    this.boundedRig = boundedRigOf(model);
    this.pose = restPose(model);
    writeBounds(this.pose, this.boundedRig.extents);
    this.ring = PoseRing.allocate(this.pose.data.length, shared);
  }

  /** `now` is the time that the stage last showed, which the worker may have run ahead of. */
  play(motions: readonly Motion[], options: PlayOptions, now: number): void {
    const ids = this.motionIds(motions);
    this.worker.send((service) => service.play(this.id, ids, plainData(options), now));
  }

  control(method: PlainControl, args: unknown[], now: number): void {
    this.worker.send((service) => service.control(this.id, method, plainData(args), now));
  }

  /** The pose of `time`, if that is among the last few that were made, and else the last of all. */
  snapshot(time: number | undefined): Promise<Motion> {
    return this.worker.call((service) => service.snapshot(this.id, time));
  }

  /** The outermost points, in model space, that this character's model reaches in `motions`. */
  measure(motions: readonly Motion[]): Promise<Vec3[]> {
    const boundedRig = this.worker.idOf(this.boundedRig), ids = this.motionIds(motions);
    return this.worker.call((service) => service.measure(boundedRig, ids));
  }

  /** The ids under which its worker keeps `motions`. */
  motionIds(motions: readonly Motion[]): number[] {
    return motions.map((motion) => this.worker.idOf(shareMotion(motion)));
  }
}
