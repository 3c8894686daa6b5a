// The entry of an animation worker.
import { expose } from "./comlink.ts";
import { PoseService } from "./pose_service.ts";

expose(new PoseService());
