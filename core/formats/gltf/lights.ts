import type { ReadContext } from "../../load_context.ts";
import { clamp, mat4, vec3 } from "../../math.ts";
import type { Vec3 } from "../../math.ts";
import type { Model } from "../../model.ts";
import type { Document, GltfLight } from "./library.ts";
import { sceneNodes } from "./scene.ts";
import type { NodeSkeleton } from "./skeleton.ts";

type CarriedLight = NonNullable<Model["lights"]>[number];

/** Some exporters give the real thing, such as a sun of 683 lux, which is far past white at the default exposure. */
const DAZZLING = 500;

/** The lights of KHR_lights_punctual that the file's scene has, each on the bone of its node. */
export function readLights(document: Document, skeleton: NodeSkeleton, context: ReadContext): CarriedLight[] {
  const lights = sceneNodes(document).flatMap((node) => {
    const light = node.getExtension<GltfLight>("KHR_lights_punctual");
    if (!light) return [];
    const { bones: [bone], matrix } = skeleton.bindRigid(node);
    return { ...convert(light, matrix), bone };
  });
  if (lights.some(({ intensity }) => intensity! * Math.PI > DAZZLING)) {
    context.warn("Its lights are very bright. If the picture is washed out, lower the exposure");
  }
  return lights;
}

/** A white surface shows 1 / π of the light that falls on it, in lux. A light shines along its node's -Z. */
function convert(light: GltfLight, matrix: Float32Array): CarriedLight {
  const color = light.getColor().map((value) => Math.max(value, 0)) as Vec3;
  const shared = { color, intensity: Math.max(light.getIntensity(), 0) / Math.PI };
  const direction = vec3.transformMat4Upper3x3([0, 0, -1], matrix, [0, 0, 0] as Vec3);
  if (light.getType() === "directional") return { ...shared, kind: "directional", direction };
  const range = light.getRange() ?? 0;
  const placed = { ...shared, position: mat4.getTranslation(matrix, [0, 0, 0] as Vec3), ...range > 0 && { range } };
  if (light.getType() === "point") return { ...placed, kind: "point" };
  const angle = clamp(light.getOuterConeAngle(), 1e-3, Math.PI / 2);
  return { ...placed, kind: "spot", direction, angle, softness: clamp(1 - light.getInnerConeAngle() / angle, 0, 1) };
}
