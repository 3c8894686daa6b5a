// The made-up figure as a VRM and a VRMA.
import { data, pack, toGlb, TRIANGLE } from "../core/formats/support/gltf_file.js";
import { FIGURE_ROLES, jointsOf, MIXAMO } from "./figures.js";

/** A VRM of either version, for `pack`, with eyes, a tail on springs, colliders, constraints and expressions. */
export function vrmDescription(version = 1) {
  const joints = jointsOf(), turned = ([x, y, z]) => version === 0 ? [-x, y, -z] : [x, y, z];
  const nodes = [],
    add = (name, parent, offset, fields) => {
      if (parent >= 0) (nodes[parent].children ??= []).push(nodes.length);
      return nodes.push({ name, translation: turned(offset), ...fields }) - 1;
    };
  joints.forEach(([role, parent, offset], bone) => add(MIXAMO(role, bone), FIGURE_ROLES[parent] ?? -1, offset));
  const { hips, head, leftHand, leftLowerArm, leftUpperArm, leftUpperLeg } = FIGURE_ROLES;
  const roles = Object.entries({
    ...FIGURE_ROLES,
    leftEye: add("eye L", head, [0.03, 0.06, 0.05]),
    rightEye: add("eye R", head, [-0.03, 0.06, 0.05]),
  });
  const tail = [0, 1, 2, 3].reduce(
    (links, link) => [...links, add(`tail${link}`, links.at(-1) ?? hips, [0.01, -0.1, -0.08])],
    [],
  );
  const constrain = (name, parent, constraint) =>
    add(name, parent, [0.1, 0.02, 0], {
      rotation: [0.36, 0, 0.48, 0.8],
      extensions: { VRMC_node_constraint: { specVersion: "1.0", constraint } },
    });
  if (version === 1) {
    constrain("copy", hips, { rotation: { source: nodes.length + 1, weight: 0.7 } });
    constrain("roll", leftLowerArm, { roll: { source: leftHand, rollAxis: "X", weight: 0.5 } });
    constrain("aim", leftUpperArm, { aim: { source: leftHand, aimAxis: "NegativeY", weight: 0.8 } });
  }
  const face = add("face", -1, [0, 0, 0], { mesh: 0 }),
    range = (input, output) => ({ inputMaxValue: input, outputScale: output, xRange: input, yRange: output });
  const bind = (index, weight) => ({ morphTargetBinds: [{ node: face, index, weight }] });
  const swing = { stiffness: 0.6, stiffiness: 0.6, dragForce: 0.3, gravityPower: 0.4, hitRadius: 0.02 };
  const extensions = version === 0
    ? {
      VRM: {
        meta: { title: "Figure", author: "Odori", commercialUssageName: "Disallow" },
        humanoid: { humanBones: roles.map(([bone, node]) => ({ bone, node })) },
        firstPerson: { lookAtTypeName: "BlendShape", lookAtHorizontalOuter: range(60, 1) },
        blendShapeMaster: {
          blendShapeGroups: [["A", "a", 0], ["Blink", "blink", 1], ["LookLeft", "lookleft", 2]]
            .map(([name, presetName, index]) => ({ name, presetName, binds: [{ mesh: 0, index, weight: 80 }] })),
        },
        secondaryAnimation: {
          boneGroups: [{
            ...swing,
            gravityDir: { x: 0, y: -1, z: 0 },
            center: -1,
            bones: [tail[0]],
            colliderGroups: [0],
          }],
          colliderGroups: [{ node: hips, colliders: [{ offset: { x: 0, y: -0.35, z: -0.1 }, radius: 0.12 }] }],
        },
        materialProperties: [{
          shader: "VRM/MToon",
          floatProperties: { _ShadeShift: -0.3, _OutlineWidthMode: 1, _OutlineWidth: 0.5 },
          vectorProperties: { _Color: [1, 0.5, 0.5, 1] },
        }],
      },
    }
    : {
      VRMC_vrm: {
        specVersion: "1.0",
        meta: { name: "Figure", authors: ["Odori"], licenseUrl: "https://vrm.dev/licenses/1.0/" },
        humanoid: { humanBones: Object.fromEntries(roles.map(([role, node]) => [role, { node }])) },
        lookAt: {
          type: "bone",
          rangeMapHorizontalInner: range(60, 8),
          rangeMapHorizontalOuter: range(50, 14),
          rangeMapVerticalUp: range(40, 9),
          rangeMapVerticalDown: range(40, 9),
        },
        expressions: {
          preset: {
            aa: bind(0, 0.8),
            blink: { ...bind(1, 1), isBinary: true },
            happy: {
              ...bind(2, 1),
              overrideMouth: "blend",
              materialColorBinds: [{ material: 0, type: "color", targetValue: [0, 1, 0, 1] }],
            },
            angry: { ...bind(2, 0.3), overrideBlink: "block", overrideMouth: "blend", isBinary: true },
            sad: { textureTransformBinds: [{ material: 0, scale: [2, 1], offset: [0.25, 0.5] }] },
          },
        },
      },
      VRMC_springBone: {
        specVersion: "1.0",
        colliders: [
          { node: hips, shape: { sphere: { offset: [0, -0.35, -0.1], radius: 0.12 } } },
          { node: leftUpperLeg, shape: { capsule: { offset: [0, 0, -0.1], tail: [0, -0.4, -0.1], radius: 0.06 } } },
          {
            node: face,
            shape: { sphere: { radius: 0 } },
            extensions: {
              VRMC_springBone_extended_collider: {
                specVersion: "1.0",
                shape: { plane: { offset: [0, 0.56, 0], normal: [0, 1, 0] } },
              },
            },
          },
        ],
        colliderGroups: [{ colliders: [0, 1, 2] }],
        springs: [{ joints: tail.map((node) => ({ node, ...swing })), colliderGroups: [0] }],
      },
    };
  const used = [
    ...Object.keys(extensions),
    ...version === 1 ? ["VRMC_node_constraint", "VRMC_materials_mtoon", "VRMC_springBone_extended_collider"] : [],
  ];
  return {
    scenes: [{ nodes: [hips, face] }],
    nodes,
    meshes: [{
      extras: { targetNames: ["open", "blink", "other"] },
      primitives: [{
        attributes: { POSITION: TRIANGLE, TEXCOORD_0: data(2, [0, 0, 1, 0, 0, 1]) },
        targets: [0, 1, 2].map((axis) => ({ POSITION: data(3, Array(9).fill(0).with(axis, 1)) })),
        material: 0,
      }],
    }],
    materials: [{
      name: "skin",
      ...version === 1 &&
        {
          extensions: {
            VRMC_materials_mtoon: {
              specVersion: "1.0",
              shadeColorFactor: [0.5, 0.4, 0.6],
              outlineWidthMode: "screenCoordinates",
              outlineWidthFactor: 0.01,
            },
          },
        },
    }],
    extensionsUsed: used,
    extensionsRequired: used,
    extensions,
  };
}

export const vrmBytes = (version) => toGlb(pack(vrmDescription(version)));

/** A VRMA that lifts an arm, opens the mouth and looks left, for `pack`. */
export function vrmaDescription() {
  const { nodes, scenes } = vrmDescription(1), input = data(1, [0, 1]), mouth = nodes.length, gaze = mouth + 1;
  const turn = (axis, angle) =>
    data(4, [0, 0, 0, 1, ...[0, 0, 0, Math.cos(angle / 2)].with(axis, Math.sin(angle / 2))]);
  const humanBones = Object.fromEntries(Object.entries(FIGURE_ROLES).map(([role, node]) => [role, { node }]));
  return {
    scenes,
    nodes: [...nodes.map(({ mesh: _, extensions: __, ...node }) => node), { name: "mouth" }, { name: "sight" }],
    animations: [{
      samplers: [turn(2, 1), data(3, [0, 0, 0, 1, 0, 0]), turn(1, Math.PI / 6)].map((output) => ({ input, output })),
      channels: [[FIGURE_ROLES.leftUpperArm, "rotation"], [mouth, "translation"], [gaze, "rotation"]].map((
        [node, path],
        sampler,
      ) => ({ sampler, target: { node, path } })),
    }],
    extensionsUsed: ["VRMC_vrm_animation"],
    extensions: {
      VRMC_vrm_animation: {
        specVersion: "1.0",
        humanoid: { humanBones },
        expressions: { preset: { aa: { node: mouth } } },
        lookAt: { node: gaze },
      },
    },
  };
}
