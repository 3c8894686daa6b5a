import { MAPS } from "../../core/material.ts";
import type { MapName, Material } from "../../core/material.ts";
import { clamp } from "../../core/math.ts";
import type { Model } from "../../core/model.ts";
import { completeMToon } from "../../core/mtoon.ts";
import type { Context } from "../gpu/context.ts";
import { bindGroup, uploadBuffer } from "../gpu/resources.ts";
import { structLayout, writeStruct } from "../gpu/struct_layout.ts";
import materialWgsl from "../shaders/material.wgsl" with { type: "text" };
import { featuresOf, isAtExtraUv } from "./features.ts";
import type { Features } from "./features.ts";
import type { ModelResources } from "./model_cache.ts";
import { patchesOf, wholePatch } from "./patches.ts";
import type { Sortable } from "./patches.ts";

/** One material of a model, ready to draw. */
export interface Part extends Features, Sortable {
  /** The material's index in the model. */
  readonly index: number;
  readonly material: Material;
  /** Its separate surfaces, where these blend and so have to be sorted. Otherwise the whole of it. */
  readonly patches: readonly Sortable[];
  /** Whether its outline is pushed along the mesh's edge normals. */
  readonly hasEdgeNormals: boolean;
  /** The values that no morph changes. */
  readonly uniforms: GPUBuffer;
  readonly bindGroup: GPUBindGroup;
}

/** The maps that hold colours, which linear shading must decode. */
const COLOR_MAPS: readonly MapName[] = ["texture", "emissionMap", "specularMap"];
const MTOON_COLOR_MAPS: readonly MapName[] = ["sphereMap", "toonMap"];

/** Makes the part for a model's material. A screen's `picture` takes the place of its texture. */
export function createPart(
  context: Context,
  resources: ModelResources,
  model: Model,
  index: number,
  picture?: GPUTextureView,
): Part {
  const material = model.materials[index];
  const features = featuresOf(model, index, !!picture);
  const TWO_TAPS = context.isSoftware && model.textures[material.texture]?.filter !== "nearest";

  const bindMap = (map: MapName): [GPUTextureView, GPUSampler] => {
    if (picture && map === "texture") return [picture, context.sampler];
    const texture = model.textures[material[map]];
    if (!texture?.image) return [context.blanks.color, context.sampler];
    const isMToon = features.shading === "mtoon", isRamp = map === "toonMap" && features.shading === "toon";
    const isSheen = map === "sphereMap" && features.color.SHEEN_MAP;
    const decodes = features.shading !== "toon" &&
      (COLOR_MAPS.includes(map) || isSheen || isMToon && MTOON_COLOR_MAPS.includes(map));
    // A ramp's mipmaps would blend its light and its shade at every silhouette.
    const mipLevelCount = isRamp ? 1 : undefined;
    const view = resources.texture(texture).createView({
      format: decodes ? "rgba8unorm-srgb" : undefined,
      mipLevelCount,
    });
    const clamps = isRamp || map === "sphereMap" && !isSheen && material.sphereMode !== "subtexture";
    return [
      view,
      clamps ? context.sampler : resources.sampler(texture, TWO_TAPS && map === "texture" ? "nearest" : "linear"),
    ];
  };

  const uniforms = uploadBuffer(context.device, packMaterial(model, material), GPUBufferUsage.UNIFORM);
  const { geometry } = resources, { MORPHED_COLORS } = geometry.flags;
  const whole = wholePatch(model.mesh, geometry, material);
  const isSorted = features.blends && (features.shading === "lit" || features.shading === "unlit");
  return {
    ...features,
    ...whole,
    color: { ...features.color, TWO_TAPS, MORPHED_COLORS },
    index,
    material,
    patches: isSorted ? patchesOf(model.mesh, geometry, material) : [whole],
    hasEdgeNormals: geometry.flags.EDGE_NORMALS,
    uniforms,
    bindGroup: bindGroup(context.device, context.layouts.material, [uniforms, ...MAPS.flatMap(bindMap)]),
  };
}

const MATERIAL = structLayout(materialWgsl, "Material");

function packMaterial({ textures }: Model, material: Material): Float32Array {
  const { emission, alphaCutoff, normalScale, metallic, roughness, ior, reflectivity } = material;
  const ramp = textures[material.toonMap]?.image;
  const bottomLeft = ramp ? (ramp.height - 1) * ramp.width * 4 : 0;
  const shade = [0, 1, 2].map((channel) => ramp ? ramp.data[bottomLeft + channel] / 255 : 1);
  const floats = new Float32Array(MATERIAL.size);
  writeStruct(floats, MATERIAL, { emission, alphaCutoff, shade, ior, normalScale, metallic, roughness, reflectivity });
  const subUvMaps = MAPS.reduce((bits, map, bit) => bits | Number(isAtExtraUv(material, map)) << bit, 0);
  writeStruct(floats, MATERIAL, { ...layersOf(material), subUvMaps });
  if (material.shading === "mtoon") {
    const { outlineInMetres: _, writesDepth: __, ...values } = completeMToon(material.mtoon);
    writeStruct(floats, MATERIAL, values);
  }
  return floats;
}

/** A material's coat, sheen and absorption as shaders have them. */
export function layersOf(material: Material): Record<"coat" | "sheen" | "absorption", number[]> {
  const { clearcoat = 0, clearcoatRoughness = 0, sheen = [0, 0, 0], sheenRoughness = 0 } = material;
  const { attenuationColor = [1, 1, 1], attenuationDistance = 1 } = material;
  return {
    coat: [clamp(clearcoat, 0, 1), clearcoatRoughness],
    sheen: [...sheen.map((value) => clamp(value, 0, 1)), sheenRoughness],
    absorption: attenuationColor.map((share) => -Math.log(clamp(share, 1e-6, 1)) / Math.max(attenuationDistance, 1e-6)),
  };
}
