// Made-up humanoids, and a motion for them.
import { quat, vec3 } from "../../core/math.ts";
import { completeModel } from "../../core/model.ts";
import { completeBone } from "../../core/skeleton.ts";

/** `[role, parent's role, offset]` for a figure in a T-pose, in metres. */
export function jointsOf({ thigh = 0.42, shin = 0.4, hip = 0.09, foot = 0.13 } = {}) {
  const limbs = (side, x) =>
    [
      ["Shoulder", "chest", [0.04 * x, 0.16, 0]],
      ["UpperArm", "Shoulder", [0.12 * x, 0, 0]],
      ["LowerArm", "UpperArm", [0.28 * x, 0, 0]],
      ["Hand", "LowerArm", [0.25 * x, 0, 0]],
      ["UpperLeg", "hips", [hip * x, -0.06, 0]],
      ["LowerLeg", "UpperLeg", [0, -thigh, 0]],
      ["Foot", "LowerLeg", [0, -shin, 0]],
      ["Toes", "Foot", [0, -0.06, foot]],
    ].map(([part, parent, offset]) => [side + part, /^[A-Z]/.test(parent) ? side + parent : parent, offset]);
  return [
    ["hips", "", [0, thigh + shin + 0.14, 0]],
    ["spine", "hips", [0, 0.1, 0]],
    ["chest", "spine", [0, 0.15, 0]],
    ["neck", "chest", [0, 0.22, 0]],
    ["head", "neck", [0, 0.1, 0]],
    ...limbs("left", 1),
    ...limbs("right", -1),
  ];
}

export const FIGURE_ROLES = Object.fromEntries(jointsOf().map(([role], bone) => [role, bone]));

export const parentsOf = (joints) => joints.map(([, parent]) => FIGURE_ROLES[parent] ?? -1);

/** Names bones by a rig's words: five for the trunk, and eight for each side's limbs. */
export const naming = (trunk, limbs, sided) => (_, bone) =>
  bone < 5 ? trunk.split(",")[bone] : sided(limbs.split(",")[(bone - 5) % 8], bone < 13 ? "Left" : "Right");

const mixamo = naming(
  "Hips,Spine,Spine1,Neck,Head",
  "Shoulder,Arm,ForeArm,Hand,UpLeg,Leg,Foot,ToeBase",
  (part, side) => side + part,
);
export const MIXAMO = (role, bone) => `mixamorig:${mixamo(role, bone)}`;

/** A rig in units of `unit` metres whose arms hang by `droop` radians. With `rolled`, every bone has axes of its own. */
export function figureRig({ name = MIXAMO, droop = 0, rolled = false, unit = 1, ...build } = {}) {
  const joints = jointsOf(build), parents = parentsOf(joints), bones = [], axes = [];
  joints.forEach(([role, , [x, y, z]], bone) => {
    const hangs = /LowerArm|Hand/.test(role), parent = parents[bone];
    const offset = (hangs ? [x * Math.cos(droop), -Math.abs(x) * Math.sin(droop), z] : [x, y, z]).map((part) =>
      part / unit
    );
    axes.push(rolled ? quat.fromEuler(bone, 2 * bone + 1, 3 * bone, "xyz") : quat.identity());
    const undo = quat.conjugate(axes[parent] ?? quat.identity());
    bones.push(completeBone({
      name: name(role, bone),
      parent,
      position: [...vec3.add(bones[parent]?.position ?? [0, 0, 0], offset)],
      rest: {
        translation: [...vec3.transformQuat(offset, undo)],
        rotation: [...quat.multiply(undo, axes[bone])],
        scale: [1, 1, 1],
      },
    }));
  });
  return completeModel({ name: "figure", metresPerUnit: unit, bones });
}

/** A figure that waves as it squats and rises, with its feet planted: a role's angles about X, Y and Z, in degrees. */
export function anglesAt(role, time) {
  const bend = 35 * (1 - Math.cos(3 * time)) / 2;
  if (/Leg|Foot/.test(role)) return [role.includes("Lower") ? 2 * bend : -bend, 0, 0];
  if (/hips|Toes/.test(role)) return [0, 0, 0];
  return [1, 2, 3].map((axis) => (/Arm/.test(role) ? 50 : 8) * Math.sin(axis * (time + 0.3) + role.length));
}

export function hipsAt(time) {
  const bend = anglesAt("leftLowerLeg", time)[0] * Math.PI / 360;
  return [0, 14 + 82 * Math.cos(bend), -2 * Math.sin(bend)];
}

export const framesOf = (count) => Array.from({ length: count }, (_, frame) => frame / 30);

/** That motion as a BVH in centimetres, with its rotations in `order`. With `zUp`, the whole file has Z up. */
export function bvhText({ order = "ZXY", frames = 61, name = MIXAMO, zUp = false } = {}) {
  const joints = jointsOf(), parents = parentsOf(joints), turned = ([x, y, z]) => zUp ? [x, -z, y] : [x, y, z];
  const written = [];
  const block = (bone) => {
    written.push(joints[bone]);
    const children = [...parents.keys()].filter((child) => parents[child] === bone), [role, , offset] = joints[bone];
    const channels = [
      ...bone === 0 ? ["Xposition", "Yposition", "Zposition"] : [],
      ...[...order].map((axis) => `${axis}rotation`),
    ];
    return [
      `${bone === 0 ? "ROOT" : "JOINT"} ${name(role, bone)}\n{`,
      `OFFSET ${turned(bone === 0 ? [0, 0, 0] : offset).map((part) => part * 100).join(" ")}`,
      `CHANNELS ${channels.length} ${channels.join(" ")}`,
      ...children.length > 0 ? children.map(block) : ["End Site\n{\nOFFSET 0 0 0\n}"],
      "}",
    ].join("\n");
  };
  const hierarchy = block(0);
  const row = (
    time,
  ) => [
    ...turned(hipsAt(time)),
    ...written.flatMap(([role]) => [...order].map((axis) => turned(anglesAt(role, time))["XYZ".indexOf(axis)])),
  ];
  const rows = framesOf(frames).map((time) => row(time).map((value) => value.toFixed(4)).join(" "));
  return `HIERARCHY\n${hierarchy}\nMOTION\nFrames: ${frames}\nFrame Time: 0.0333333\n${rows.join("\n")}\n`;
}

export const utf8 = (text) => new TextEncoder().encode(text);
