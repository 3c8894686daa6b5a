import type { Image } from "../../image.ts";
import type { ReadContext } from "../../load_context.ts";
import type { Material, Texture } from "../../material.ts";
import { clamp } from "../../math.ts";
import type { Vec3 } from "../../math.ts";
import { readMToon } from "../vrm/mtoon.ts";
import type { MToonSurface } from "../vrm/mtoon.ts";
import { withImageSource } from "./extensions.ts";
import { hasCoatNormals, layerFactors, layerSlots } from "./layers.ts";
import type { Slot } from "./layers.ts";
import type {
  EmissiveStrength,
  GltfMaterial,
  GltfTexture,
  IOR,
  PBRSpecularGlossiness,
  Specular,
  TextureInfo,
  Transform,
  Transmission,
} from "./library.ts";
import type { Gltf } from "./read_document.ts";
import { glossyFactors, roughnessMap } from "./specular_glossiness.ts";

/** Which UVs a map reads, and how they are moved first. */
export interface UvMapping {
  readonly semantic: string;
  readonly offset: readonly number[];
  readonly rotation: number;
  readonly scale: readonly number[];
}

/** A glTF material as ours, less what depends on the primitive. */
export interface Surface {
  /** Its index among the file's materials, or -1. */
  readonly source: number;
  readonly fields: Partial<Material>;
  /** The mesh's UVs, then its first extra UVs if a map needs them. */
  readonly mappings: readonly UvMapping[];
  /** MToon: its place in the drawing order, among the materials that blend. */
  readonly queue?: number;
  /** MToon: the map whose green scales its outline. */
  readonly loadOutlineWidths?: () => Promise<Texture>;
}

const WRAPS: Record<number, GPUAddressMode> = { 33071: "clamp-to-edge", 33648: "mirror-repeat" };
const NEAREST = 9728;

/** Converts the materials that are drawn, and loads their images. */
export class Surfaces {
  readonly #gltf: Gltf;
  readonly #context: ReadContext;
  readonly #sources: Map<GltfMaterial, number>;
  readonly #surfaces = new Map<GltfMaterial | null, Surface>();
  readonly #keys = new Map<GltfTexture, Map<string, number>>();
  readonly #textures: (() => Promise<Texture>)[] = [];

  constructor(gltf: Gltf, context: ReadContext) {
    this.#gltf = gltf;
    this.#context = context;
    this.#sources = new Map(gltf.document.getRoot().listMaterials().map((material, index) => [material, index]));
  }

  of(material: GltfMaterial | null): Surface {
    if (!this.#surfaces.has(material)) {
      // glTF's own default is a rough white metal. A plain non-metal shows an untextured shape better.
      const plain: Surface = { source: -1, fields: { name: "default" }, mappings: [] };
      this.#surfaces.set(material, material ? this.#convert(material) : plain);
    }
    return this.#surfaces.get(material)!;
  }

  /** The textures that the surfaces so far refer to. */
  loadTextures(): Promise<Texture[]> {
    return Promise.all(this.#textures.map((load) => load()));
  }

  #convert(material: GltfMaterial): Surface {
    const fields = { name: material.getName() || `material ${this.#surfaces.size}`, ...factorsOf(material) };
    const source = this.#sources.get(material)!, mtoon = readMToon(this.#gltf.json, source);
    if (mtoon) return this.#convertMToon(source, fields.name, mtoon);
    if (hasCoatNormals(material)) {
      this.#context.warn(`The clear coat of "${fields.name}" is smooth: its normal map is left out`);
    }
    const mappings: UvMapping[] = [];
    for (const [map, texture, info, conversion] of slotsOf(material)) {
      const sampling = samplingOf({ wrapS: info.getWrapS(), wrapT: info.getWrapT(), magFilter: info.getMagFilter() });
      const mapping = mappingOf(info);
      const set = [0, 1].findIndex((at) => JSON.stringify(mapping) === JSON.stringify(mappings[at] ??= mapping));
      if (set < 0) {
        this.#context.warn(
          `The ${map} of "${fields.name}" is left out, as it needs a third set of UVs. Bake it to one of the others`,
        );
        continue;
      }
      fields[map] = this.#add(texture, sampling, conversion);
      if (set === 1 && map === "occlusionMap") fields.occlusionUv = 1;
      else if (set === 1) (fields.extraUvMaps ??= []).push(map);
    }
    return { source, fields, mappings };
  }

  #convertMToon(
    source: number,
    name: string,
    { fields, maps, mapping, hasOtherMappings, queue }: MToonSurface,
  ): Surface {
    const { json: { textures = [], samplers = [] }, document } = this.#gltf;
    if (hasOtherMappings) {
      this.#context.warn(`All maps of "${name}" take the UVs of its first, though some ask for others`);
    }
    const surface = { source, fields: { name, ...fields }, mappings: [mapping], queue };
    let loadOutlineWidths: Surface["loadOutlineWidths"];
    for (const [map, index] of maps) {
      const { source: image = -1, sampler = -1 } = withImageSource(textures[index]);
      const texture = document.getRoot().listTextures()[image], sampling = samplingOf(samplers[sampler] ?? {});
      if (!texture) continue;
      if (map !== "outlineWidthMap") surface.fields[map] = this.#add(texture, sampling);
      else if (fields.edge) loadOutlineWidths = async () => ({ ...await this.#gltf.loadImage(texture), ...sampling });
    }
    return { ...surface, loadOutlineWidths };
  }

  #add(
    source: GltfTexture,
    { wrap, filter }: Pick<Texture, "wrap" | "filter">,
    [convert, amount, partner]: Slot[3] = [weakened, 1],
  ): number {
    const indices = this.#keys.get(source) ?? new Map<string, number>();
    this.#keys.set(source, indices);
    const key = `${wrap} ${filter} ${convert.name} ${amount} ${
      partner && this.#gltf.document.getRoot().listTextures().indexOf(partner)
    }`;
    if (!indices.has(key)) {
      indices.set(key, this.#textures.length);
      this.#textures.push(async () => {
        const { path, image } = await this.#gltf.loadImage(source);
        const other = partner && await this.#gltf.loadImage(partner);
        return { path, wrap, filter, ...image && { image: convert(image, clamp(amount, 0, 1), other?.image) } };
      });
    }
    return indices.get(key)!;
  }
}

function samplingOf(
  { wrapS = 0, wrapT = 0, magFilter }: { wrapS?: number; wrapT?: number; magFilter?: number | null },
): Pick<Texture, "wrap" | "filter"> {
  return {
    wrap: [WRAPS[wrapS] ?? "repeat", WRAPS[wrapT] ?? "repeat"],
    filter: magFilter === NEAREST ? "nearest" : "linear",
  };
}

function factorsOf(material: GltfMaterial): Partial<Material> {
  const strength = material.getExtension<EmissiveStrength>("KHR_materials_emissive_strength")?.getEmissiveStrength();
  const specular = material.getExtension<Specular>("KHR_materials_specular");
  const transmission = material.getExtension<Transmission>("KHR_materials_transmission");
  const glossy = material.getExtension<PBRSpecularGlossiness>("KHR_materials_pbrSpecularGlossiness");
  // Glass is all or nothing, so a material that is clear only in places stays solid.
  const isGlass = transmission && transmission.getTransmissionFactor() >= 0.5 && !transmission.getTransmissionTexture();
  return {
    shading: material.getExtension("KHR_materials_unlit") ? "unlit" : isGlass ? "glass" : "lit",
    diffuse: [...material.getBaseColorFactor()],
    alphaMode: material.getAlphaMode().toLowerCase() as Material["alphaMode"],
    alphaCutoff: material.getAlphaCutoff(),
    doubleSided: material.getDoubleSided(),
    emission: scaled(material.getEmissiveFactor(), strength ?? 1),
    metallic: material.getMetallicFactor(),
    roughness: material.getRoughnessFactor(),
    normalScale: [material.getNormalScale(), material.getNormalScale()],
    ior: material.getExtension<IOR>("KHR_materials_ior")?.getIOR() || 1.5,
    ...specular && { specular: scaled(specular.getSpecularColorFactor(), specular.getSpecularFactor()) },
    ...layerFactors(material),
    ...glossy && glossyFactors(glossy),
  };
}

function scaled(color: Vec3, factor: number): Vec3 {
  return color.map((value) => value * factor) as Vec3;
}

/** A material's maps. The first decides the mesh's UVs, which tangents follow. */
function slotsOf(material: GltfMaterial): Slot[] {
  const glossy = material.getExtension<PBRSpecularGlossiness>("KHR_materials_pbrSpecularGlossiness");
  const shine = [glossy?.getSpecularGlossinessTexture(), glossy?.getSpecularGlossinessTextureInfo()];
  const slots = [
    ["normalMap", material.getNormalTexture(), material.getNormalTextureInfo()],
    glossy
      ? ["texture", glossy.getDiffuseTexture(), glossy.getDiffuseTextureInfo()]
      : ["texture", material.getBaseColorTexture(), material.getBaseColorTextureInfo()],
    glossy
      ? ["metallicRoughnessMap", ...shine, [roughnessMap, glossy.getGlossinessFactor()]]
      : ["metallicRoughnessMap", material.getMetallicRoughnessTexture(), material.getMetallicRoughnessTextureInfo()],
    ["emissionMap", material.getEmissiveTexture(), material.getEmissiveTextureInfo()],
    ...glossy ? [["specularMap", ...shine]] : layerSlots(material),
    ["occlusionMap", material.getOcclusionTexture(), material.getOcclusionTextureInfo(), [
      weakened,
      material.getOcclusionStrength(),
    ]],
  ];
  return slots.filter((slot): slot is Slot => Boolean(slot[1]));
}

function mappingOf(info: TextureInfo): UvMapping {
  const transform = info.getExtension<Transform>("KHR_texture_transform");
  return {
    semantic: `TEXCOORD_${transform?.getTexCoord() ?? info.getTexCoord()}`,
    offset: transform?.getOffset() ?? [0, 0],
    rotation: transform?.getRotation() ?? 0,
    scale: transform?.getScale() ?? [1, 1],
  };
}

/** An occlusion map faded towards white. */
function weakened(image: Image, strength: number): Image {
  return strength === 1 ? image : { ...image, data: image.data.map((value) => 255 - (255 - value) * strength) };
}
