import type { Image } from "../../image.ts";
import type { ReadContext } from "../../load_context.ts";
import type { MapName, Material, Texture } from "../../material.ts";
import { clamp } from "../../math.ts";
import type { Vec3 } from "../../math.ts";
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
  /** The mesh's UVs, then its first extra UVs if the occlusion map needs them. */
  readonly mappings: readonly UvMapping[];
}

type Slot = [MapName, GltfTexture, TextureInfo];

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
    const mappings: UvMapping[] = [];
    for (const slot of slotsOf(material)) {
      const [map, , info] = slot;
      const mapping = mappingOf(info);
      const fits = JSON.stringify(mapping) === JSON.stringify(mappings[0] ??= mapping);
      if (fits || map === "occlusionMap") {
        fields[map] = this.#add(slot, map === "occlusionMap" ? material.getOcclusionStrength() : 1);
        if (!fits) fields.occlusionUv = mappings.push(mapping) - 1;
      } else {
        this.#context.warn(`The ${map} of "${fields.name}" is left out: its UVs differ from those of the other maps`);
      }
    }
    return { source: this.#sources.get(material)!, fields, mappings };
  }

  #add([, source, info]: Slot, strength: number): number {
    const wrap = [info.getWrapS(), info.getWrapT()].map((mode) => WRAPS[mode] ?? "repeat") as Texture["wrap"];
    const filter = info.getMagFilter() === NEAREST ? "nearest" : "linear";
    const indices = this.#keys.get(source) ?? new Map<string, number>();
    this.#keys.set(source, indices);
    const key = `${wrap} ${filter} ${strength}`;
    if (!indices.has(key)) {
      indices.set(key, this.#textures.length);
      this.#textures.push(async () => {
        const { path, image } = await this.#gltf.loadImage(source);
        return { path, wrap, filter, ...image && { image: weakened(image, clamp(strength, 0, 1)) } };
      });
    }
    return indices.get(key)!;
  }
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
    diffuse: [...glossy?.getDiffuseFactor() ?? material.getBaseColorFactor()],
    alphaMode: material.getAlphaMode().toLowerCase() as Material["alphaMode"],
    alphaCutoff: material.getAlphaCutoff(),
    doubleSided: material.getDoubleSided(),
    emission: scaled(material.getEmissiveFactor(), strength ?? 1),
    metallic: glossy ? 0 : material.getMetallicFactor(),
    roughness: glossy ? roughnessOf(glossy) : material.getRoughnessFactor(),
    normalScale: [material.getNormalScale(), material.getNormalScale()],
    ior: material.getExtension<IOR>("KHR_materials_ior")?.getIOR() || 1.5,
    ...specular && { specular: scaled(specular.getSpecularColorFactor(), specular.getSpecularFactor()) },
  };
}

function scaled(color: Vec3, factor: number): Vec3 {
  return color.map((value) => value * factor) as Vec3;
}

/** A glossiness map is not read, and is taken to be a middling grey. */
function roughnessOf(glossy: PBRSpecularGlossiness): number {
  return 1 - glossy.getGlossinessFactor() * (glossy.getSpecularGlossinessTexture() ? 0.5 : 1);
}

/** A material's maps. The first decides the mesh's UVs. */
function slotsOf(material: GltfMaterial): Slot[] {
  const specular = material.getExtension<Specular>("KHR_materials_specular");
  const glossy = material.getExtension<PBRSpecularGlossiness>("KHR_materials_pbrSpecularGlossiness");
  const slots = [
    glossy
      ? ["texture", glossy.getDiffuseTexture(), glossy.getDiffuseTextureInfo()]
      : ["texture", material.getBaseColorTexture(), material.getBaseColorTextureInfo()],
    ["normalMap", material.getNormalTexture(), material.getNormalTextureInfo()],
    ["metallicRoughnessMap", material.getMetallicRoughnessTexture(), material.getMetallicRoughnessTextureInfo()],
    ["emissionMap", material.getEmissiveTexture(), material.getEmissiveTextureInfo()],
    ["specularMap", specular?.getSpecularColorTexture(), specular?.getSpecularColorTextureInfo()],
    ["occlusionMap", material.getOcclusionTexture(), material.getOcclusionTextureInfo()],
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
