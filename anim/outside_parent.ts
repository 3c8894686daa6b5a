import { mat4, quat, vec3 } from "../core/math.ts";
import type { Rig } from "../core/model.ts";
import { completeMotion, FRAME_RATE } from "../core/motion.ts";
import type { Motion } from "../core/motion.ts";
import { restTransform, transformMatrix } from "../core/skeleton.ts";
import type { Animator } from "./animator.ts";

/**
 * MMD's outside parent, as plain keys: while `carrierAt` gives a matrix in the model's space, the bone stands there in
 * place of on its own parent, and its own keys move it from there. Hair and IK follow, as they would any other keys.
 */
export function followOutsideParent(
  { rig, animator, bone }: { rig: Rig; animator: Animator; bone: number },
  carrierAt: (frame: number) => Float32Array | undefined,
  frameCount: number,
): Motion {
  const { name, parent } = rig.bones[bone], rest = restTransform(rig.bones, bone);
  const moves = new Float32Array(frameCount * 3), turns = new Float32Array(frameCount * 4);
  const fromRest = mat4.inverse(transformMatrix(rest));
  for (let frame = 0; frame < frameCount; frame++) {
    animator.evaluate(frame / FRAME_RATE);
    const toParent = parent < 0 ? mat4.identity() : mat4.inverse(animator.boneMatrix(parent));
    let local = mat4.multiply(toParent, animator.boneMatrix(bone));
    const carrier = carrierAt(frame);
    if (carrier) local = mat4.multiply(mat4.multiply(toParent, carrier), mat4.multiply(fromRest, local));
    vec3.subtract(mat4.getTranslation(local), rest.translation, moves.subarray(frame * 3));
    const turn = quat.fromMat(mat4.scale(local, vec3.inverse(mat4.getScaling(local))));
    quat.multiply(quat.conjugate(rest.rotation), quat.normalize(turn), turns.subarray(frame * 4));
  }
  const times = Float64Array.from({ length: frameCount }, (_, frame) => frame / FRAME_RATE);
  const [translation, rotation] = [moves, turns].map((values) => ({ times, values, interpolation: "linear" as const }));
  return completeMotion({ name: "outside parent", bones: [{ name, translation, rotation }], duration: 0 });
}
