import { quat } from "../../core/math.ts";

/** The mean angle in degrees between our simulated bones and a peer's, leaving out those that the peer misplaces. */
export function swayFromPeer(model, boneMatrix, peer) {
  const theirs = peer.worldMatrices();
  const bones = model.bodies.filter(({ mode, bone }) => mode !== "follow" && peer.trusted[bone]).map(({ bone }) =>
    bone
  );
  const angles = bones.map((bone) => {
    const [x, y, z, w] = quat.fromMat(theirs.slice(bone * 16, bone * 16 + 16));
    const dot = quat.dot(quat.normalize([-x, -y, z, w]), quat.normalize(quat.fromMat(boneMatrix(bone))));
    return 2 * Math.acos(Math.min(Math.abs(dot), 1)) * 180 / Math.PI;
  });
  return angles.reduce((sum, angle) => sum + angle) / angles.length;
}
