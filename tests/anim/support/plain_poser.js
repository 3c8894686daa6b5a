// MMD's posing rules written out the slow and obvious way, with matrices and trigonometry.
import { mat4d as mat4, quatd as quat, vec3d as vec3 } from "npm:wgpu-matrix@3.4.2";
import { restTransform } from "../../../core/skeleton.ts";
import { turn, X, Y, Z } from "./rigs.js";

const AXES = [X, Y, Z], IDENTITY = [0, 0, 0, 1], MIDDLE_CAP = 88 * Math.PI / 180;
const product = (...rotations) => rotations.reduce((a, b) => quat.multiply(a, b));

function power([x, y, z, w], ratio) {
  const sin = Math.hypot(x, y, z);
  return sin === 0 ? IDENTITY : turn([x, y, z], 2 * Math.atan(sin / w) * ratio);
}

/** Every bone's model-space matrix, given each one's `{ translation, rotation, scale }` key. */
export function poseByTheBook({ bones, ikChains }, keys) {
  const states = keys.map((key) => ({ ...key, ik: IDENTITY }));
  const restOf = (bone) => restTransform(bones, bone);
  const frame = (bone) => {
    const offset = mat4.translation(vec3.add(restOf(bone).translation, states[bone].translation));
    return mat4.multiply(mat4.multiply(world(bones[bone].parent), offset), mat4.fromQuat(restOf(bone).rotation));
  };
  const world = (bone) => {
    if (bone < 0) return mat4.identity();
    const { ik, rotation, scale = restOf(bone).scale } = states[bone];
    return mat4.scale(mat4.multiply(frame(bone), mat4.fromQuat(product(ik, rotation))), scale);
  };
  const position = (bone) => mat4.getTranslation(world(bone));

  function append(state, { bone, ratio, rotation, translation, local }) {
    const source = states[bone];
    const turned = local ? quat.fromMat(world(bone)) : product(source.ik, source.rotation);
    if (rotation) state.rotation = product(state.rotation, power(turned, ratio));
    const moved = local ? vec3.subtract(position(bone), bones[bone].position) : source.translation;
    if (translation) state.translation = vec3.addScaled(state.translation, moved, ratio);
  }

  function solve({ goal, effector, iterations, stepLimit, links }) {
    const target = position(goal), rounds = Math.min(iterations, 256);
    for (let round = 0; round < rounds && vec3.distanceSq(position(effector), target) >= 1e-8; round++) {
      links.forEach(({ bone, limits }, index) => {
        const inward = mat4.inverse(frame(bone));
        const [from, to] = [position(effector), target].map((point) =>
          vec3.normalize(vec3.transformMat4(point, inward))
        );
        turnLink(states[bone], from, to, { limits, step: stepLimit * (index + 1), early: round < rounds >> 1 });
      });
    }
  }

  const rank = (bone) => bones[bone].afterPhysics * 1e6 + bones[bone].layer;
  for (const bone of [...bones.keys()].sort((a, b) => rank(a) - rank(b))) {
    if (bones[bone].append) append(states[bone], bones[bone].append);
    ikChains.filter(({ goal }) => goal === bone).forEach(solve);
  }
  return bones.map((_, bone) => world(bone));
}

function turnLink(state, from, to, { limits, step, early }) {
  const free = limits && [0, 1, 2].filter((axis) => limits.min[axis] !== 0 || limits.max[axis] !== 0);
  let axis = [...vec3.cross(from, to)];
  const sin = vec3.length(axis);
  if (sin * sin < 1e-8 || free?.length === 0) return;
  if (early && free?.length === 1) axis = AXES[free[0]].map((part) => axis[free[0]] < 0 ? -part : part);
  state.ik = product(turn(axis, Math.min(Math.atan2(sin, vec3.dot(from, to)), step)), state.ik);
  if (limits) state.ik = product(limit(product(state.ik, state.rotation), limits, early), quat.inverse(state.rotation));
}

function limit(rotation, limits, reflect) {
  const [min, max] = [Math.min, Math.max].map((pick) => limits.min.map((angle, axis) => pick(angle, limits.max[axis])));
  const isAcute = (axis) => min[axis] > -Math.PI / 2 && max[axis] < Math.PI / 2;
  const order = isAcute(0) ? [1, 0, 2] : isAcute(1) ? [2, 1, 0] : [0, 2, 1];
  const angles = eulerAngles(mat4.fromQuat(quat.normalize(rotation)), order);
  angles[order[1]] = Math.max(-MIDDLE_CAP, Math.min(angles[order[1]], MIDDLE_CAP));
  return product(...order.map((axis) => {
    const bound = Math.max(min[axis], Math.min(angles[axis], max[axis])), mirrored = 2 * bound - angles[axis];
    return turn(AXES[axis], reflect && mirrored >= min[axis] && mirrored <= max[axis] ? mirrored : bound);
  }));
}

/** The angles about X, Y and Z of a rotation matrix, for Y·X·Z, Z·Y·X or X·Z·Y given as axis numbers. */
export function eulerAngles(matrix, [outer, middle, inner]) {
  const at = (row, column) => matrix[column * 4 + row], angles = [];
  angles[middle] = Math.asin(Math.max(-1, Math.min(-at(outer, inner), 1)));
  angles[outer] = Math.atan2(at(middle, inner), at(inner, inner));
  angles[inner] = Math.atan2(at(outer, middle), at(outer, outer));
  return angles;
}
