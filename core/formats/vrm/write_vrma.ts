import { EXPRESSION_NAMES } from "../../humanoid/expressions.ts";
import type { ExpressionName } from "../../humanoid/expressions.ts";
import type { Rig } from "../../model.ts";
import type { Motion, Track } from "../../motion.ts";
import { ClipWriter } from "../gltf/writing/clip_writer.ts";
import { GlbBuilder } from "../gltf/writing/glb_builder.ts";

/**
 * A VRM animation. The rig stands in a T-pose, and its bones are named by their roles. The motion has linear keys for
 * those, and for expressions by their names.
 */
export function writeVrma(rig: Rig, { name, duration, bones, morphs, gaze }: Motion): Promise<Uint8Array> {
  const builder = new GlbBuilder(rig), { document } = builder, clip = new ClipWriter(builder, name);
  const roles = rig.bones.map(({ name }) => name);
  // Players take the length from the last key.
  const lasting = (track: Track): Track =>
    track.times.length > 1 || duration === 0
      ? track
      : { ...track, times: Float64Array.of(0, duration), values: Float32Array.of(...track.values, ...track.values) };
  for (const { name, translation, rotation } of bones) {
    clip.addBone(roles.indexOf(name), { translation: translation && lasting(translation), rotation });
  }
  const addNode = (label: string, path: "translation" | "rotation", track: Track): { node: number } => {
    const node = document.createNode(builder.unique(label));
    builder.scene.addChild(node);
    clip.add(node, path, track);
    return { node: document.getRoot().listNodes().length - 1 };
  };

  const expressions: Record<string, Record<string, unknown>> = {};
  for (const { name, weight } of morphs) {
    const values = new Float32Array(weight.values.length * 3).map((_, at) => at % 3 === 0 ? weight.values[at / 3] : 0);
    const kind = EXPRESSION_NAMES.includes(name as ExpressionName) ? "preset" : "custom";
    (expressions[kind] ??= {})[name] = addNode(name, "translation", { ...weight, values });
  }
  return builder.finish({
    VRMC_vrm_animation: {
      specVersion: "1.0",
      humanoid: { humanBones: Object.fromEntries(roles.map((role, node) => [role, { node }])) },
      ...morphs.length > 0 && { expressions },
      ...gaze && { lookAt: addNode("lookAt", "rotation", gaze) },
    },
  });
}
