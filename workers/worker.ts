// The entry of an animation worker.
import { expose } from "./comlink.ts";
import { PoseService } from "./pose_service.ts";

/** What a worker answers to. */
export type { PoseService };

expose(new PoseService());
