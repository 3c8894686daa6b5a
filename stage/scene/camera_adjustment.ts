import { measureExtents, writeBounds } from "../../core/bounds.ts";
import { mat4, vec3 } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import { restPose } from "../../core/pose.ts";
import type { SceneDescription } from "../../core/scene/description.ts";
import type { Camera } from "../../core/view.ts";
import type { Actor } from "../actor.ts";
import { headOf } from "../framing.ts";
import type { StageSettings } from "../stage.ts";
import { boneAxes, inFrameOrder, keysAround } from "./actor_placement.ts";
import type { ActorPlan } from "./actor_plan.ts";

/** The height that camera motions are made for: MMD's 20 units, in metres. */
const USUAL_HEIGHT = 1.6;

/** What a description does to a camera that comes from keys: it scales it, moves it and hangs it from a bone. */
export function cameraAdjustment(
  { cameraScale = 1, cameraOffset, cameraParents = [] }: SceneDescription,
  plans: readonly ActorPlan[],
  actors: readonly Actor[],
): StageSettings["adjustCamera"] {
  const scale = cameraScale === "auto" ? heightOf(plans) / USUAL_HEIGHT : cameraScale;
  if (scale === 1 && !cameraOffset && cameraParents.length === 0) return null;
  const own = mat4.uniformScale(mat4.translation(cameraOffset ?? [0, 0, 0]), scale), keys = inFrameOrder(cameraParents);
  const parents = keys[0]?.frame === 0 ? keys : [{ frame: 0 }, ...keys];
  return (camera, time) => {
    const { attach, attachTo = 0 } = keysAround(parents, time).from;
    if (attach === undefined) return transformed(camera, own);
    const carrier = actors[attachTo],
      bone = mat4.multiply(carrier.boneMatrix(attach), mat4.inverse(boneAxes(carrier.model, attach)));
    return transformed(camera, mat4.multiply(mat4.uniformScale(bone, 1 / carrier.model.metresPerUnit), own));
  };
}

function transformed(camera: Camera, matrix: Float32Array): Camera {
  const { position, target, up = [0, 1, 0], orthographicHeight } = camera;
  return {
    ...camera,
    position: vec3.transformMat4(position, matrix, [0, 0, 0] as Vec3),
    target: vec3.transformMat4(target, matrix, [0, 0, 0] as Vec3),
    up: [...vec3.normalize(vec3.transformMat4Upper3x3(up, matrix))] as Vec3,
    orthographicHeight: orthographicHeight && orthographicHeight * mat4.getScaling(matrix)[1],
  };
}

/** The first character's, from the ground to the top of its head. */
function heightOf(plans: readonly ActorPlan[]): number {
  const { model, description: { scale = 1 } } = plans.find(({ model }) => headOf(model) >= 0) ?? plans[0];
  const pose = restPose(model);
  writeBounds(pose, measureExtents(model));
  return pose.bounds[4] > 0 ? pose.bounds[4] * model.metresPerUnit * scale : USUAL_HEIGHT;
}
