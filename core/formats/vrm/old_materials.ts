// VRM 0 keeps the properties of Unity's shaders. They are restated here as the material that VRM 1 would have.
import { toLinear } from "../../geometry/color.ts";
import { clamp } from "../../math.ts";
import type { Vec4 } from "../../math.ts";
import { numberOf, numbersOf, objectOf, textOf } from "./json.ts";
import type { Unchecked } from "./json.ts";

const ALPHA_MODES = ["OPAQUE", "MASK", "BLEND", "BLEND"];
const UNLIT_SHADERS = ["UnlitTexture", "UnlitCutout", "UnlitTransparent", "UnlitTransparentZWrite"].map((name) =>
  `VRM/${name}`
);

/** Unity's places in the drawing order for what blends with depth, and without. */
export const DEPTH_WRITING_QUEUE = 2501, BLENDING_QUEUE = 3000;

/** A material's JSON with `VRMC_materials_mtoon`, or nothing if its shader is none of VRM's. */
export function upgradeMaterial(properties: Unchecked): Unchecked | undefined {
  const unlit = UNLIT_SHADERS.indexOf(textOf(properties.shader));
  if (unlit < 0 && properties.shader !== "VRM/MToon") return undefined;
  const [floats, vectors, textures, keywords] = [
    "floatProperties",
    "vectorProperties",
    "textureProperties",
    "keywordMap",
  ]
    .map((key) => objectOf(properties[key]));
  const float = (name: string, fallback: number): number => numberOf(floats[`_${name}`], fallback);
  const color = (name: string, fallback: Vec4): Vec4 => toLinear(numbersOf<Vec4>(vectors[`_${name}`], fallback));
  // Unity's V runs upwards.
  const [u, v, width, height] = numbersOf<Vec4>(vectors._MainTex, [0, 0, 1, 1]);
  const extensions = { KHR_texture_transform: { offset: [u, 1 - v - height], scale: [width, height] } };
  const map = (name: string): Unchecked | undefined =>
    textures[`_${name}`] === undefined ? undefined : { index: textures[`_${name}`], extensions };

  const byKeyword = keywords._ALPHABLEND_ON ? 2 + float("ZWrite", 0) : keywords._ALPHATEST_ON ? 1 : 0;
  const mode = unlit >= 0 ? unlit : byKeyword || float("BlendMode", 0),
    queue = mode === 3 ? DEPTH_WRITING_QUEUE : BLENDING_QUEUE;
  const base = color("Color", [1, 1, 1, 1]), isOnScreen = float("OutlineWidthMode", 0) === 2;
  // The old ramp runs from the shift up to a point between that and 1. The new one has a middle and a width.
  const low = float("ShadeShift", 0), high = 1 + (low - 1) * float("ShadeToony", 0.9);
  return {
    pbrMetallicRoughness: { baseColorFactor: base, baseColorTexture: map("MainTex") },
    normalTexture: map("BumpMap") && { ...map("BumpMap"), scale: float("BumpScale", 1) },
    emissiveFactor: vectors._EmissionColor,
    emissiveTexture: map("EmissionMap"),
    alphaMode: ALPHA_MODES[mode],
    alphaCutoff: float("Cutoff", 0.5),
    doubleSided: float("CullMode", 2) !== 2,
    extensions: {
      VRMC_materials_mtoon: {
        transparentWithZWrite: mode === 3,
        renderQueueOffsetNumber: (Math.max(numberOf(properties.renderQueue, 0), 0) || queue) - queue,
        shadeColorFactor: unlit >= 0 ? base : color("ShadeColor", [0.97, 0.81, 0.86, 1]),
        // As UniVRM has it: many old models name no shade texture, and were only ever seen in full light.
        shadeMultiplyTexture: map("ShadeTexture") ?? map("MainTex"),
        shadingShiftFactor: clamp(-(low + high) / 2, -1, 1),
        shadingToonyFactor: clamp(1 - (high - low) / 2, 0, 1),
        matcapTexture: map("SphereAdd"),
        parametricRimColorFactor: color("RimColor", [0, 0, 0, 1]),
        parametricRimFresnelPowerFactor: float("RimFresnelPower", 1),
        parametricRimLiftFactor: float("RimLift", 0),
        rimMultiplyTexture: map("RimTexture"),
        rimLightingMixFactor: float("RimLightingMix", 0),
        outlineWidthMode: ["none", "worldCoordinates", "screenCoordinates"][float("OutlineWidthMode", 0)],
        // Centimetres, or hundredths of half the picture's height.
        outlineWidthFactor: float("OutlineWidth", 0) / (isOnScreen ? 200 : 100),
        outlineWidthMultiplyTexture: map("OutlineWidthTexture"),
        outlineColorFactor: color("OutlineColor", [0, 0, 0, 1]),
        outlineLightingMixFactor: float("OutlineColorMode", 0) === 1 ? float("OutlineLightingMix", 1) : 0,
        uvAnimationMaskTexture: map("UvAnimMaskTexture"),
        uvAnimationScrollXSpeedFactor: float("UvAnimScrollX", 0),
        uvAnimationScrollYSpeedFactor: -float("UvAnimScrollY", 0),
        uvAnimationRotationSpeedFactor: 2 * Math.PI * float("UvAnimRotation", 0),
        // VRM 1 has no such key.
        receivesShadow: float("ReceiveShadowRate", 1) > 0.5,
      },
    },
  };
}
