// The real worker, but for the fault that the time of a pose asks for.
import { expose } from "../../../workers/comlink.ts";
import { PoseService } from "../../../workers/pose_service.ts";

class FaultyService extends PoseService {
  pose(request) {
    if (request.time === 1) throw new Error("thrown in a call");
    if (request.time === 2) setTimeout(() => Promise.reject(new Error("thrown outside a call")));
    if (request.time === 3) self.close();
    return request.time >= 2 ? new Promise(() => {}) : super.pose(request);
  }
}

expose(new FaultyService());
