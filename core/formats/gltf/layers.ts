// glTF's specular, clearcoat, sheen and volume.
import type { Image } from "../../image.ts";
import type { MapName, Material } from "../../material.ts";
import type { Clearcoat, GltfMaterial, GltfTexture, Sheen, Specular, TextureInfo, Volume } from "./library.ts";

export function layerFactors(material: GltfMaterial): Partial<Material> {
  const coat = material.getExtension<Clearcoat>("KHR_materials_clearcoat");
  const sheen = material.getExtension<Sheen>("KHR_materials_sheen");
  const volume = material.getExtension<Volume>("KHR_materials_volume");
  const absorbs = volume && volume.getAttenuationDistance() > 0 && volume.getAttenuationDistance() < Infinity;
  return {
    ...coat && { clearcoat: coat.getClearcoatFactor(), clearcoatRoughness: coat.getClearcoatRoughnessFactor() },
    ...sheen && { sheen: [...sheen.getSheenColorFactor()], sheenRoughness: sheen.getSheenRoughnessFactor() },
    ...absorbs &&
      { attenuationColor: [...volume.getAttenuationColor()], attenuationDistance: volume.getAttenuationDistance() },
  };
}

/** A change to a map's image, the number that it takes, and another texture that it takes a channel from. */
export type MapChange = [
  convert: (image: Image, amount: number, partner?: Image) => Image,
  amount: number,
  partner?: GltfTexture,
];
export type Slot = [MapName, GltfTexture, TextureInfo, MapChange?];

type GivenTexture = [texture?: GltfTexture | null, info?: TextureInfo | null];

/** Each of these extensions has two textures, which are packed into one map. It takes the UVs of the first. */
export function layerSlots(material: GltfMaterial): Slot[] {
  const specular = material.getExtension<Specular>("KHR_materials_specular");
  const coat = material.getExtension<Clearcoat>("KHR_materials_clearcoat");
  const sheen = material.getExtension<Sheen>("KHR_materials_sheen");
  return [
    ...pair(
      "specularMap",
      specularMap,
      [specular?.getSpecularColorTexture(), specular?.getSpecularColorTextureInfo()],
      [specular?.getSpecularTexture(), specular?.getSpecularTextureInfo()],
    ),
    ...pair("toonMap", coatMap, [coat?.getClearcoatTexture(), coat?.getClearcoatTextureInfo()], [
      coat?.getClearcoatRoughnessTexture(),
      coat?.getClearcoatRoughnessTextureInfo(),
    ]),
    ...pair("sphereMap", sheenMap, [sheen?.getSheenColorTexture(), sheen?.getSheenColorTextureInfo()], [
      sheen?.getSheenRoughnessTexture(),
      sheen?.getSheenRoughnessTextureInfo(),
    ]),
  ];
}

export function hasCoatNormals(material: GltfMaterial): boolean {
  return !!material.getExtension<Clearcoat>("KHR_materials_clearcoat")?.getClearcoatNormalTexture();
}

/** The amount is 1 where there is a first texture, and else 0. */
function pair(
  map: MapName,
  convert: MapChange[0],
  [first, firstInfo]: GivenTexture,
  [second, secondInfo]: GivenTexture,
): Slot[] {
  if (first) return [[map, first, firstInfo!, [convert, 1, second ?? undefined]]];
  return second ? [[map, second, secondInfo!, [convert, 0, second]]] : [];
}

/** `image`, or white without `isKept`, with one channel from `partner`, or white without that. */
function withChannel(channel: number, image: Image, isKept: boolean, partner?: Image): Image {
  const { width, height } = image, data = isKept ? image.data.slice() : new Uint8Array(image.data.length).fill(255);
  for (let texel = 0; texel < width * height; texel++) {
    const x = partner && Math.floor(texel % width * partner.width / width);
    const y = partner && Math.floor(Math.floor(texel / width) * partner.height / height);
    if (channel !== 3) data[texel * 4 + 3] = 255;
    data[texel * 4 + channel] = partner?.data[(y! * partner.width + x!) * 4 + channel] ?? 255;
  }
  return { width, height, data };
}

function coatMap(image: Image, amount: number, roughness?: Image): Image {
  return withChannel(1, image, amount > 0, roughness);
}

function sheenMap(image: Image, amount: number, roughness?: Image): Image {
  return withChannel(3, image, amount > 0, roughness);
}

/** The strength is linear and in alpha, and is multiplied into the gamma-encoded colour. */
function specularMap(image: Image, amount: number, strength?: Image): Image {
  if (!strength && amount > 0) return image;
  const { data } = withChannel(3, image, amount > 0, strength);
  return {
    ...image,
    data: data.map((byte, at) => at % 4 === 3 ? 255 : Math.round(byte * (data[at | 3] / 255) ** (1 / 2.2))),
  };
}
