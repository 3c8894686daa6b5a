import { loadTexture } from "../../assets/textures.ts";
import { toLinear } from "../../geometry/color.ts";
import { plainColor } from "../../geometry/plain_color.ts";
import type { Image } from "../../image.ts";
import type { LoadContext } from "../../load_context.ts";
import type { Material, Texture } from "../../material.ts";
import { clamp } from "../../math.ts";
import type { Vec3 } from "../../math.ts";
import { alphaModeOf, mergeAlpha, packMetallicRoughness, toNormalMap } from "./map_images.ts";
import type { MtlMap, MtlMaterial } from "./parse_mtl.ts";

/** The maps that are drawn, and the keywords that name each, best first. */
const KEYWORDS = {
  color: ["map_kd"],
  alpha: ["map_d"],
  normal: ["norm", "map_kn", "map_bump", "bump"],
  specular: ["map_ks"],
  emission: ["map_ke"],
  roughness: ["map_pr"],
  metallic: ["map_pm"],
};

type LoadedMap = MtlMap & Texture & { image: Image };

/** Those of a material's maps that could be read. */
export type Maps = Partial<Record<keyof typeof KEYWORDS, LoadedMap>>;

const WHITE: Vec3 = [1, 1, 1];

export async function loadMaps({ maps }: MtlMaterial, context: LoadContext): Promise<Maps> {
  const loaded = await Promise.all(
    Object.entries(KEYWORDS).map(async ([role, keywords]) => {
      const map = keywords.map((keyword) => maps.get(keyword)).find((map) => map !== undefined);
      const texture = map && await loadTexture(map.path, context);
      return texture?.image ? [[role, { ...map, ...texture }]] : [];
    }),
  );
  return Object.fromEntries(loaded.flat());
}

/** Turns MTL's materials into lit ones, and collects their textures. */
export class MaterialConverter {
  readonly textures: Texture[] = [];
  readonly #indices = new Map<string, number>();
  readonly #alphaModes = new Map<number, Material["alphaMode"]>();

  convert(source: MtlMaterial, maps: Maps): Partial<Material> {
    const number = (keyword: string): number | undefined => source.numbers.get(keyword)?.[0];
    const texture = this.#add("colour", [maps.color, maps.alpha], maps.alpha && mergeAlpha);
    const alpha = opacityOf(number("d"), number("tr"));
    const bump = Number(maps.normal?.options.get("bm")?.[0]);
    const specular = rgbOf(source, "ks") ?? (maps.specular || number("pr") !== undefined ? WHITE : [0, 0, 0]);
    return {
      shading: number("illum") === 0 ? "unlit" : "lit",
      diffuse: [...diffuseOf(source, maps), alpha],
      alphaMode: alpha < 1 ? "blend" : this.#alphaMode(texture, maps),
      // Exporters write 0.5 for an ordinary surface.
      specular: specular.map((value) => maps.specular && value === 0 ? 1 : Math.min(2 * value, 1)) as Vec3,
      emission: tintOf(colorOf(source, "ke"), maps.emission) ?? [0, 0, 0],
      roughness: maps.roughness ? 1 : clamp(number("pr") ?? roughnessOf(number("ns"), source), 0, 1),
      metallic: maps.metallic ? 1 : clamp(number("pm") ?? 0, 0, 1),
      ior: clamp(number("ni") ?? 1.5, 1, 4),
      normalScale: Number.isFinite(bump) ? [bump, bump] : [1, 1],
      texture,
      normalMap: this.#add("normal", [maps.normal], (image) => toNormalMap(image!)),
      specularMap: this.#add("colour", [maps.specular]),
      emissionMap: this.#add("colour", [maps.emission]),
      metallicRoughnessMap: this.#add("finish", [maps.roughness, maps.metallic], packMetallicRoughness),
    };
  }

  /** The index of the texture that `combine` makes from `maps`, made only once. Without it, the first map as it is. */
  #add(kind: string, maps: (LoadedMap | undefined)[], combine?: (...images: (Image | undefined)[]) => Image): number {
    const first = maps.find((map) => map !== undefined);
    if (!first) return -1;
    const clamped = first.options.get("clamp")?.[0] === "on";
    const key = [kind, clamped, ...maps.map((map) => map?.path)].join("\n").trimEnd();
    if (!this.#indices.has(key)) {
      const image = combine ? combine(...maps.map((map) => map?.image)) : first.image;
      this.#indices.set(key, this.textures.length);
      this.textures.push({ path: first.path, image, ...clamped && { wrap: ["clamp-to-edge", "clamp-to-edge"] } });
    }
    return this.#indices.get(key)!;
  }

  /** Without `map_d`, a colour map's alpha counts only if it looks like a cut-out: games keep gloss there. */
  #alphaMode(texture: number, maps: Maps): Material["alphaMode"] {
    if (texture < 0) return "opaque";
    if (!this.#alphaModes.has(texture)) this.#alphaModes.set(texture, alphaModeOf(this.textures[texture].image!));
    const mode = this.#alphaModes.get(texture)!;
    return mode === "blend" && !maps.alpha ? "opaque" : mode;
  }
}

/** One number stands for a grey. */
function rgbOf({ numbers }: MtlMaterial, keyword: string): Vec3 | undefined {
  const values = numbers.get(keyword);
  return values && [0, 1, 2].map((channel) => Math.max(values[channel] ?? values[0], 0)) as Vec3;
}

/** Blender writes linear colours, and other exporters write them as they look. */
function colorOf(source: MtlMaterial, keyword: string): Vec3 | undefined {
  const color = rgbOf(source, keyword);
  return color && !source.fromBlender ? toLinear(color) : color;
}

/** Maya and others write black for a colour that a map replaces. */
function tintOf(color: Vec3 | undefined, map: LoadedMap | undefined): Vec3 | undefined {
  return map && !color?.some((value) => value > 0) ? [...WHITE] : color;
}

function diffuseOf(source: MtlMaterial, maps: Maps): Vec3 {
  // Beside a map, Blender writes whatever colour the material had before.
  if (source.fromBlender && maps.color) return WHITE;
  const color = tintOf(colorOf(source, "kd"), maps.color);
  const awaitsMap = source.maps.has("map_kd") && color?.every((value) => value === 0);
  return (color && !awaitsMap ? color.map((value) => Math.min(value, 1)) : plainColor().slice(0, 3)) as Vec3;
}

/** `d` wins over `Tr`. Some exporters write `Tr 1` for opaque, and nobody exports a surface to make it invisible. */
function opacityOf(dissolve: number | undefined, transparency = 0): number {
  return clamp(dissolve ?? (transparency >= 1 ? 1 : 1 - transparency), 0, 1);
}

/** The roughness whose highlight is as wide as that of a Phong exponent. */
function roughnessOf(exponent: number | undefined, { fromBlender }: MtlMaterial): number {
  if (exponent === undefined) return 0.6;
  const bounded = clamp(exponent, 0, 1000);
  return fromBlender ? 1 - Math.sqrt(bounded / 1000) : (2 / (bounded + 2)) ** 0.25;
}
