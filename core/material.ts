import type { Image } from "./image.ts";
import type { Vec3, Vec4 } from "./math.ts";
import type { MToon } from "./mtoon.ts";

/** An image that materials refer to by its index in the model. */
export interface Texture {
  /** The name as the model's file gives it. */
  path: string;
  /** Absent if the file is missing or damaged; the material then draws as if it had no such map. */
  image?: Image;
  /** What lies past the image's edges, across and down. Default `repeat`. */
  wrap?: [GPUAddressMode, GPUAddressMode];
  /** Default `linear`. */
  filter?: GPUFilterMode;
}

/**
 * How a run of the mesh's indices is drawn. Maps are indices into the model's textures, or -1 for none.
 * Colours are gamma-encoded under `toon` shading, as in MMD, and linear under the others.
 */
export interface Material {
  /** The name in the file. */
  name: string;
  /** The English name, or an empty string. */
  englishName: string;
  /** The author's note. */
  memo: string;
  /** MMD's shading, metallic-roughness lighting, plain colour, refraction of what lies behind, or VRM's MToon. */
  shading: "toon" | "lit" | "unlit" | "glass" | "mtoon";
  /** Where this material's run starts in the mesh's indices. */
  firstIndex: number;
  /** The length of the run. */
  indexCount: number;
  /** What the indices describe. */
  topology: "triangle-list" | "line-list" | "point-list";

  /** The base colour and opacity. */
  diffuse: Vec4;
  /** Multiplies `diffuse`. */
  texture: number;
  /** Whether the mesh's vertex colours multiply `diffuse`. */
  vertexColors: boolean;
  /** Whether alpha is ignored, cuts the surface out at `alphaCutoff`, or blends. */
  alphaMode: "opaque" | "mask" | "blend";
  /** The least alpha that a `mask` material draws. */
  alphaCutoff: number;
  /** Whether a `blend` material adds its light to what lies behind it, and hides none of that. Default false. */
  additive?: boolean;
  /** Whether back faces are drawn. */
  doubleSided: boolean;
  /** A bone whose keys can mirror it, which swaps the front faces for the back, and whether it is mirrored at rest. */
  mirroring?: { bone: number; atRest: boolean };
  /** The maps that are looked up at the first extra UV. The normal map never is. */
  extraUvMaps?: MapName[];
  /** The highlight's colour. Under `lit` it scales the 4% reflectance of a non-metal. */
  specular: Vec3;
  /** Light that the surface gives off. */
  emission: Vec3;
  /** Multiplies `emission`. */
  emissionMap: number;
  /** Tangent-space normals, green pointing up the image. */
  normalMap: number;
  /** Scales the normal map's X and Y. A negative Y flips green, for DirectX-style maps. */
  normalScale: [number, number];

  /** Toon: the highlight's exponent. There is no highlight at 0. */
  shininess: number;
  /** Toon: added to the lit diffuse colour. */
  ambient: Vec3;
  /** Toon: the sphere map. */
  sphereMap: number;
  /** Toon: how the sphere map applies. `subtexture` multiplies by a lookup at the first extra UV. */
  sphereMode: "none" | "multiply" | "add" | "subtexture";
  /** Toon: the ramp from light at the top to shade at the bottom. */
  toonMap: number;
  /** Toon: which of MMD's ten stock ramps `toonMap` stands for, from 0, or -1. */
  sharedToon: number;
  /**
   * Toon: `mmd`, the default, lights each vertex and has MMD's edge, which ignores the texture's alpha. `smooth` lights
   * each pixel, and its outline follows cut-outs. `accessory` is MMD's rule for .x files: N·L in place of a ramp.
   */
  toonStyle?: "mmd" | "smooth" | "accessory";
  /** MToon: its own values. Without them it has the specification's defaults. */
  mtoon?: MToon;

  /** Lit: 0 for a non-metal, 1 for a metal. */
  metallic: number;
  /** Lit and glass: 0 is polished, 1 is matt. */
  roughness: number;
  /** Lit: green multiplies `roughness` and blue `metallic`. */
  metallicRoughnessMap: number;
  /** Lit: multiplies `specular`. */
  specularMap: number;
  /** Lit: red dims ambient light. */
  occlusionMap: number;
  /** Lit: where `occlusionMap` is looked up: 0 at the UV, 1 at the first extra UV. */
  occlusionUv: number;
  /** Lit: the strength of a layer of varnish, from 0, the default, to 1. */
  clearcoat?: number;
  /**
   * Lit: the varnish's roughness. Default 0. With a coat, the red of `toonMap` scales its strength and the green this.
   */
  clearcoatRoughness?: number;
  /** Lit: the colour of cloth's soft shine at its edges. Default black, which is none. */
  sheen?: Vec3;
  /**
   * Lit: how far that shine spreads from the edges, from 0, the default, to 1. With sheen, `sphereMap` scales its
   * colour, and by its alpha this.
   */
  sheenRoughness?: number;
  /** Glass: the index of refraction. */
  ior: number;
  /** Glass: what white light becomes after `attenuationDistance` inside it. Default white. */
  attenuationColor?: Vec3;
  /** Glass: in metres. Default 1. */
  attenuationDistance?: number;
  /** How strongly the `ssr` effect mirrors the scene in this surface, from 0 to 1. */
  reflectivity: number;

  /** Whether it has an outline. */
  edge: boolean;
  /** The outline's gamma-encoded colour. */
  edgeColor: Vec4;
  /** The outline's width in pixels, at an image height of 640 for MMD's edge and 540 for any other. */
  edgeSize: number;
  /** Whether it is part of the planar ground shadow. */
  groundShadow: boolean;
  /** Whether it is drawn into the shadow map. */
  castsShadow: boolean;
  /** Whether the shadow map shades it. */
  receivesShadow: boolean;
}

/** The fields of a material that name a texture. */
export type MapName =
  | "texture"
  | "normalMap"
  | "emissionMap"
  | "sphereMap"
  | "toonMap"
  | "metallicRoughnessMap"
  | "specularMap"
  | "occlusionMap";

/** Every map, in the order that the shaders bind them. */
export const MAPS: readonly MapName[] = [
  "texture",
  "normalMap",
  "emissionMap",
  "sphereMap",
  "toonMap",
  "metallicRoughnessMap",
  "specularMap",
  "occlusionMap",
];

/** A plain white lit material, changed by `parts`. */
export function completeMaterial(parts: Partial<Material> = {}): Material {
  return {
    name: "",
    englishName: "",
    memo: "",
    shading: "lit",
    firstIndex: 0,
    indexCount: 0,
    topology: "triangle-list",
    diffuse: [1, 1, 1, 1],
    texture: -1,
    vertexColors: false,
    alphaMode: "opaque",
    alphaCutoff: 0.5,
    doubleSided: false,
    specular: [1, 1, 1],
    emission: [0, 0, 0],
    emissionMap: -1,
    normalMap: -1,
    normalScale: [1, 1],
    shininess: 0,
    ambient: [0, 0, 0],
    sphereMap: -1,
    sphereMode: "none",
    toonMap: -1,
    sharedToon: -1,
    metallic: 0,
    roughness: 0.6,
    metallicRoughnessMap: -1,
    specularMap: -1,
    occlusionMap: -1,
    occlusionUv: 0,
    ior: 1.5,
    reflectivity: 0,
    edge: false,
    edgeColor: [0, 0, 0, 1],
    edgeSize: 1,
    groundShadow: true,
    castsShadow: true,
    receivesShadow: true,
    ...parts,
  };
}
