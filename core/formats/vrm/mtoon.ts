import { toGamma } from "../../geometry/color.ts";
import type { MapName, Material } from "../../material.ts";
import { clamp, vec3 } from "../../math.ts";
import type { Vec3, Vec4 } from "../../math.ts";
import { completeMToon } from "../../mtoon.ts";
import type { MToon } from "../../mtoon.ts";
import type { GLTF } from "../gltf/library.ts";
import { indexOf, numberOf, numbersOf, objectAt, objectOf, objectsOf } from "./json.ts";
import type { Unchecked } from "./json.ts";
import { BLENDING_QUEUE, DEPTH_WRITING_QUEUE, upgradeMaterial } from "./old_materials.ts";
import { vrmOf } from "./vrm_file.ts";

/** An MToon material, with its maps as indices into the file's textures. */
export interface MToonSurface {
  readonly fields: Partial<Material>;
  readonly maps: [MapName | "outlineWidthMap", number][];
  /** How all of its maps but the matcap are laid on. */
  readonly mapping: { semantic: string; offset: number[]; rotation: number; scale: number[] };
  /** Whether some map asks for another. */
  readonly hasOtherMappings: boolean;
  /** Its place in the drawing order, among those that blend. */
  readonly queue: number;
}

/** The height of the picture in which `edgeSize` is in pixels. */
const EDGE_HEIGHT = 540;

/** One of the file's materials, if it is MToon of either version. */
export function readMToon(json: GLTF.IGLTF, index: number): MToonSurface | undefined {
  const own = objectOf(json.materials![index]), { version, vrm } = vrmOf(json) ?? {};
  const old = version === 0 ? objectsOf(vrm!.materialProperties) : [];
  const material = (old[index] && upgradeMaterial(old[index])) ?? own;
  if (!("VRMC_materials_mtoon" in objectOf(material.extensions))) return undefined;

  const toon = objectAt(material, "extensions", "VRMC_materials_mtoon"), pbr = objectOf(material.pbrMetallicRoughness);
  const given = Object.entries({
    texture: pbr.baseColorTexture,
    specularMap: toon.shadeMultiplyTexture,
    normalMap: material.normalTexture,
    emissionMap: material.emissiveTexture,
    metallicRoughnessMap: toon.shadingShiftTexture,
    toonMap: toon.rimMultiplyTexture,
    occlusionMap: toon.uvAnimationMaskTexture,
    outlineWidthMap: toon.outlineWidthMultiplyTexture,
    sphereMap: toon.matcapTexture,
  }).map(([map, info]) => ({
    map,
    info: objectOf(info),
    texture: indexOf(objectOf(info).index, json.textures?.length ?? 0),
  }))
    .filter(({ texture }) => texture >= 0);
  const [mapping = mappingOf({}), ...others] = given.filter(({ map }) => map !== "sphereMap").map(({ info }) =>
    mappingOf(info)
  );
  const mtoon = factorsOf(toon, mapping), queue = mtoon.writesDepth ? DEPTH_WRITING_QUEUE : BLENDING_QUEUE;
  return {
    fields: {
      shading: "mtoon",
      mtoon,
      ...commonFields(material),
      ...outlineOf(toon),
      receivesShadow: toon.receivesShadow !== false,
    },
    maps: given.map(({ map, texture }) => [map as MapName, texture]),
    mapping,
    hasOtherMappings: others.some((other) => JSON.stringify(other) !== JSON.stringify(mapping)),
    queue: queue + numberOf(toon.renderQueueOffsetNumber, 0),
  };
}

function commonFields(material: Unchecked): Partial<Material> {
  const { alphaMode, alphaCutoff, doubleSided, emissiveFactor, normalTexture } = material,
    extensions = objectOf(material.extensions);
  const strength = objectOf(extensions.KHR_materials_emissive_strength).emissiveStrength ??
    objectOf(extensions.VRMC_materials_hdr_emissiveMultiplier).emissiveMultiplier;
  const normalScale = numberOf(objectOf(normalTexture).scale, 1);
  return {
    diffuse: numbersOf<Vec4>(objectOf(material.pbrMetallicRoughness).baseColorFactor, [1, 1, 1, 1]),
    alphaMode: alphaMode === "BLEND" ? "blend" : alphaMode === "MASK" ? "mask" : "opaque",
    alphaCutoff: numberOf(alphaCutoff, 0.5),
    doubleSided: doubleSided === true,
    // For when it is lit as a real surface.
    roughness: 0.8,
    emission: vec3.scale(numbersOf<Vec3>(emissiveFactor, [0, 0, 0]), numberOf(strength, 1), [0, 0, 0] as Vec3),
    normalScale: [normalScale, normalScale],
  };
}

function outlineOf({ outlineWidthMode: mode, outlineWidthFactor, outlineColorFactor }: Unchecked): Partial<Material> {
  const width = Math.max(numberOf(outlineWidthFactor, 0), 0);
  return {
    edge: width > 0 && (mode === "worldCoordinates" || mode === "screenCoordinates"),
    edgeSize: mode === "worldCoordinates" ? width : width * EDGE_HEIGHT,
    edgeColor: [...toGamma(numbersOf<Vec3>(outlineColorFactor, [0, 0, 0])), 1],
  };
}

/** The UVs move before they are scaled and shifted, but the mesh's have been scaled and shifted already. */
function factorsOf(toon: Unchecked, { offset, scale }: MToonSurface["mapping"]): MToon {
  const usual = completeMToon(),
    factor = (name: string, fallback: number): number => numberOf(toon[`${name}Factor`], fallback);
  return {
    shade: numbersOf<Vec3>(toon.shadeColorFactor, usual.shade),
    shift: factor("shadingShift", usual.shift),
    shiftMapScale: numberOf(objectOf(toon.shadingShiftTexture).scale, usual.shiftMapScale),
    toony: clamp(factor("shadingToony", usual.toony), 0, 1),
    matcap: numbersOf<Vec3>(toon.matcapFactor, usual.matcap),
    rim: numbersOf<Vec3>(toon.parametricRimColorFactor, usual.rim),
    rimPower: factor("parametricRimFresnelPower", usual.rimPower),
    rimLift: factor("parametricRimLift", usual.rimLift),
    rimLighting: clamp(factor("rimLightingMix", usual.rimLighting), 0, 1),
    outlineLighting: clamp(factor("outlineLightingMix", usual.outlineLighting), 0, 1),
    outlineInMetres: toon.outlineWidthMode === "worldCoordinates",
    uvScroll: [factor("uvAnimationScrollXSpeed", 0) * scale[0], factor("uvAnimationScrollYSpeed", 0) * scale[1]],
    uvSpin: factor("uvAnimationRotationSpeed", 0),
    uvPivot: [offset[0] + scale[0] / 2, offset[1] + scale[1] / 2],
    writesDepth: toon.transparentWithZWrite === true,
  };
}

function mappingOf(info: Unchecked): MToonSurface["mapping"] {
  const { texCoord = info.texCoord, offset, rotation, scale } = objectAt(info, "extensions", "KHR_texture_transform");
  return {
    semantic: `TEXCOORD_${numberOf(texCoord, 0)}`,
    offset: numbersOf(offset, [0, 0]),
    rotation: numberOf(rotation, 0),
    scale: numbersOf(scale, [1, 1]),
  };
}
