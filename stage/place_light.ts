import { vec3 } from "../core/math.ts";
import type { Vec3 } from "../core/math.ts";
import type { Light } from "../core/view.ts";
import type { StageLight } from "./stage.ts";
import type { StageActor } from "./stage_actor.ts";

/** A light where its parent has taken it in this frame. The actors must have been placed. */
export function placeLight({ parent, ...light }: StageLight): Light {
  if (!parent) return light;
  const actor = parent.actor as StageActor;
  const matrix = parent.bone === undefined ? actor.instance.matrix : actor.locate(parent.bone);
  if ("direction" in light) light.direction = vec3.transformMat4Upper3x3(light.direction, matrix, [0, 0, 0] as Vec3);
  if ("position" in light) {
    light.position = vec3.transformMat4(
      vec3.divScalar(light.position, actor.model.metresPerUnit),
      matrix,
      [0, 0, 0] as Vec3,
    );
  }
  return light;
}
