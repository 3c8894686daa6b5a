// Fills a pose ring as fast as it can. Every number of a pose holds the seek that it was begun under and its count.
import { PoseRing } from "../../../workers/pose_ring.ts";

self.onmessage = ({ data: { buffer, length, control } }) => {
  const ring = new PoseRing(buffer), pose = new Float32Array(length);
  self.postMessage("writing");
  for (let count = 0; !Atomics.load(control, 1);) {
    const seek = Atomics.load(control, 0);
    pose.fill(count % 2 ** 24).fill(seek, 0, length / 2);
    if (ring.write(pose, { time: count, seek })) count++;
  }
  self.close();
};
