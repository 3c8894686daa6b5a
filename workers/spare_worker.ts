// A worker takes as long to start as a model does to load. A program that is sure to open a stage can start it first.
import { PoseWorker } from "./pose_worker.ts";

let spare: PoseWorker | undefined;

/** Starts the animation worker that the next stage will take. Until one does, it keeps the process alive. */
export function startSpareWorker({ physics }: { physics: boolean }): void {
  spare ??= new PoseWorker();
  spare.onFailure = () => spare = undefined;
  if (physics) spare.send((service) => service.preloadPhysics());
}

export function takeSpareWorker(): PoseWorker | undefined {
  const taken = spare;
  spare = undefined;
  return taken;
}
