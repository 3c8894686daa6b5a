import type { Gaze, GazeRange } from "../../gaze.ts";
import { mat4, quat, vec3 } from "../../math.ts";
import type { Quat, Vec3 } from "../../math.ts";
import { completeBone, restMatrices } from "../../skeleton.ts";
import type { Bone } from "../../skeleton.ts";
import type { GLTF } from "../gltf/library.ts";
import { uniqueNames } from "../gltf/unique_names.ts";
import { numberOf, numbersOf, objectAt, objectOf } from "./json.ts";
import { vrmOf } from "./vrm_file.ts";

/** A VRM's look-at, if it has one. The bone that stands for its gaze, which `eyes` also names, is added to `bones`. */
export function readGaze(json: GLTF.IGLTF, bones: Bone[], head: number | undefined): Gaze | undefined {
  const { version, vrm } = vrmOf(json) ?? {}, settings = objectAt(vrm, version === 0 ? "firstPerson" : "lookAt");
  if (head === undefined || Object.keys(settings).length === 0) return undefined;
  const by = settings.type === "expression" || settings.lookAtTypeName === "BlendShape" ? "expressions" : "bones";
  const range = (name: string): GazeRange => {
    const { inputMaxValue, outputScale, xRange, yRange } = objectOf(
      settings[`rangeMap${name}`] ?? settings[`lookAt${name}`],
    );
    return {
      input: numberOf(inputMaxValue ?? xRange, 90),
      output: numberOf(outputScale ?? yRange, by === "bones" ? 10 : 1),
    };
  };
  const [x, y, z] = numbersOf<Vec3>(settings.offsetFromHeadBone ?? settings.firstPersonBoneOffset, [0, 0.06, 0]);
  const translation: Vec3 = [x, y, version === 0 ? -z : z], matrix = restMatrices(bones)[head];
  const position = vec3.transformMat4(translation, matrix, [0, 0, 0] as Vec3);
  const turn = quat.fromMat(mat4.scale(matrix, vec3.inverse(mat4.getScaling(matrix))));
  const rotation = quat.normalize(quat.conjugate(turn), [0, 0, 0, 1] as Quat);
  const unique = uniqueNames();
  for (const { name } of bones) unique(name);
  const rest = { translation, rotation, scale: [1, 1, 1] as Vec3 };
  return {
    bone: bones.push(completeBone({ name: unique("gaze"), englishName: "eyes", parent: head, position, rest })) - 1,
    by,
    inner: range("HorizontalInner"),
    outer: range("HorizontalOuter"),
    up: range("VerticalUp"),
    down: range("VerticalDown"),
  };
}
