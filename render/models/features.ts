// Works out what a material can really do in any pose, so that its shaders leave out the rest.
import type { Image } from "../../core/image.ts";
import { MAPS } from "../../core/material.ts";
import type { MapName, Material } from "../../core/material.ts";
import type { Model } from "../../core/model.ts";
import type { Flags } from "../gpu/specialise.ts";
import { usesAlpha } from "./texture_alpha.ts";

/** What a material needs from its pipelines. */
export interface Features {
  /** The material's, except that points and lines have no surface to light or to refract. */
  readonly shading: Material["shading"];
  /** Whether what lies behind it may show through. */
  readonly blends: boolean;
  /** Whether it has an outline in any pose, and whether what lies behind that may show through. */
  readonly outline: "none" | "solid" | "blended";
  /** Whether it is lit and outlined by MMD's own rules. */
  readonly followsMmd: boolean;
  /** The flags that decide which of its pixels are drawn at all. */
  readonly coverage: Flags;
  /** The flags that decide their colour, `coverage` included. */
  readonly color: Flags;
}

/** Places in a material morph's values. */
const ALPHA = 3, SHININESS = 7, AMBIENT = 8, EDGE_ALPHA = 14, EDGE_SIZE = 15, TINTS = 16, END = 28;

/** Opaque in eight bits. PMD models use an alpha of 0.9999 only to be double-sided. */
const OPAQUE = 254.5 / 255;

/** The features of a model's material. A screen's picture stands in for its texture. */
export function featuresOf(model: Model, index: number, isScreen: boolean): Features {
  const { mesh, textures, materials: { [index]: material } } = model;
  const { alphaMode, diffuse, edgeColor, sphereMode } = material;
  const has = (map: MapName): boolean => !!textures[material[map]]?.image;
  const morphs = (from: number, to = from + 1): boolean => isMorphed(model, index, from, to);

  const isSurface = material.topology === "triangle-list";
  const shading = isSurface || material.shading === "toon" ? material.shading : "unlit";
  const toon = shading === "toon", lit = shading === "lit";
  const vertexColors = material.vertexColors && !!mesh.colors;
  const honoursAlpha = alphaMode !== "opaque" && shading !== "glass";
  const mapped = isAtExtraUv(material, "texture") ? { ...model, mesh: { ...mesh, uvs: extraUvsOf(mesh) } } : model;
  const textureAlpha = honoursAlpha && !isScreen && has("texture") && usesAlpha(mapped, material);
  const vertexAlpha = honoursAlpha && vertexColors && (mesh.colors!.some((value, at) => at % 4 === 3 && value < 1) ||
    model.morphs.some((morph) => morph.kind === "vertex" && morph.colors?.some((value, at) => at % 4 === 3 && value)));
  const translucent = textureAlpha || vertexAlpha ||
    honoursAlpha && (diffuse[3] < OPAQUE || morphs(ALPHA) || !!material.additive);
  const sphere = toon && has("sphereMap");
  const subtexture = sphere && sphereMode === "subtexture";

  const coverage = {
    UV: textureAlpha,
    SUB_UV: textureAlpha && isAtExtraUv(material, "texture"),
    TEXTURE: textureAlpha,
    VERTEX_COLORS: vertexAlpha,
    HOLES: textureAlpha || vertexAlpha,
    MASK: translucent && alphaMode === "mask",
    BLEND: translucent && alphaMode === "blend",
  };
  const coat = lit && !!material.clearcoat, sheen = lit && !!material.sheen?.some((value) => value > 0);
  const COAT_MAP = coat && has("toonMap"), SHEEN_MAP = sheen && has("sphereMap");
  const outlined = isSurface && material.edge && (material.edgeSize > 0 || morphs(EDGE_SIZE));
  return {
    shading,
    followsMmd: toon && material.toonStyle !== "smooth",
    blends: coverage.BLEND,
    outline: !outlined ? "none" : edgeColor[3] < 1 || morphs(EDGE_ALPHA) ? "blended" : "solid",
    coverage,
    color: {
      ...coverage,
      UV: isScreen || MAPS.some((map) => has(map) && map !== "toonMap" && map !== "sphereMap") || subtexture ||
        COAT_MAP || SHEEN_MAP,
      SUB_UV: subtexture || MAPS.some((map) => has(map) && isAtExtraUv(material, map)),
      TEXTURE: isScreen || has("texture"),
      SCREEN: isScreen,
      VERTEX_COLORS: vertexColors,
      NORMAL_MAP: shading !== "unlit" && has("normalMap") && !!mesh.tangents,
      EMISSION: material.emission.some((value) => value > 0),
      EMISSION_MAP: has("emissionMap"),
      ADDITIVE: coverage.BLEND && !!material.additive,
      ACCESSORY: toon && material.toonStyle === "accessory",
      SPHERE_MULTIPLY: sphere && sphereMode === "multiply",
      SPHERE_ADD: sphere && sphereMode === "add",
      SUBTEXTURE: subtexture,
      RAMP: toon && has("toonMap") && (morphs(TINTS, END) || !isWhite(textures[material.toonMap].image!)),
      HIGHLIGHT: toon && (material.shininess > 0 && material.specular.some((value) => value !== 0) ||
        morphs(ALPHA + 1, SHININESS + 1)),
      MAP_TINTS: toon && material.toonStyle !== "accessory" && morphs(TINTS, END),
      METALLIC_ROUGHNESS_MAP: lit && has("metallicRoughnessMap"),
      SPECULAR_MAP: lit && has("specularMap"),
      LAYERS: coat || sheen,
      COAT_MAP,
      SHEEN_MAP,
      OCCLUSION_MAP: lit && has("occlusionMap"),
      ...shading === "mtoon" && mtoonFlags(material, has, morphs(AMBIENT, AMBIENT + 3) || morphs(TINTS, END)),
    },
  };
}

export function isAtExtraUv({ extraUvMaps = [], occlusionUv }: Material, map: MapName): boolean {
  return extraUvMaps.includes(map) || map === "occlusionMap" && occlusionUv === 1;
}

function extraUvsOf({ uvs, extraUvs: [extra] }: Model["mesh"]): Float32Array {
  return uvs.map((_, at) => extra?.[(at >> 1) * 4 + at % 2] ?? 0);
}

function mtoonFlags({ mtoon }: Material, has: (map: MapName) => boolean, MTOON_TINTS: boolean): Flags {
  const UV = MAPS.some((map) => map !== "sphereMap" && has(map));
  return {
    UV,
    UV_ANIMATION: UV && !!mtoon && [...mtoon.uvScroll, mtoon.uvSpin].some((speed) => speed !== 0),
    MTOON_TINTS,
    MATCAP: has("sphereMap"),
    RIM_MAP: has("toonMap"),
    SHADE_MAP: has("specularMap"),
    SHIFT_MAP: has("metallicRoughnessMap"),
    UV_MASK: has("occlusionMap"),
  };
}

function isWhite({ data }: Image): boolean {
  return data.every((value, at) => value === 255 || at % 4 === 3);
}

/** Whether any morph changes the material's values between two places. */
function isMorphed({ morphs }: Model, index: number, from: number, to: number): boolean {
  return morphs.some((morph) =>
    morph.kind === "material" &&
    morph.offsets.some(({ material, operation, values }) =>
      (material === index || material < 0) &&
      values.subarray(from, to).some((value) => value !== (operation === "add" ? 0 : 1))
    )
  );
}
