import { toLinear } from "../../../geometry/color.ts";
import { encodePng } from "../../../images/png/encode.ts";
import type { Material } from "../../../material.ts";
import { clamp } from "../../../math.ts";
import type { Vec3, Vec4 } from "../../../math.ts";
import type { Model } from "../../../model.ts";
import { defaultSun } from "../../../view.ts";
import { KHRMaterialsUnlit } from "../library.ts";
import type { Document, GltfMaterial, GltfTexture, TextureInfo } from "../library.ts";

const WRAPS = { "repeat": 10497, "clamp-to-edge": 33071, "mirror-repeat": 33648 } as const;
const NEAREST = 9728;

/** A glTF material for each of the model's. glTF has no toon shading, so that becomes the colours as they are painted. */
export async function writeMaterials(document: Document, { materials, textures }: Model): Promise<GltfMaterial[]> {
  const written = new Map<number, GltfTexture>();
  const withMap = async (index: number, set: (texture: GltfTexture) => TextureInfo | null): Promise<void> => {
    const { image, wrap: [across, down] = ["repeat", "repeat"], filter } = textures[index] ?? {};
    if (!image) return;
    if (!written.has(index)) {
      written.set(
        index,
        document.createTexture().setMimeType("image/png").setImage(await encodePng(image) as Uint8Array<ArrayBuffer>),
      );
    }
    const info = set(written.get(index)!)!.setWrapS(WRAPS[across]).setWrapT(WRAPS[down]);
    if (filter === "nearest") info.setMagFilter(NEAREST);
  };
  const share = (value: number): number => clamp(value, 0, 1);

  return await Array.fromAsync(materials, async (material) => {
    const { name, shading, alphaMode, doubleSided } = material, isLit = shading === "lit" || shading === "glass";
    const out = document.createMaterial(name).setDoubleSided(doubleSided).setAlphaMode(alphaModeOf(material, textures))
      .setBaseColorFactor(colorOf(material).map(share) as Vec4).setMetallicFactor(isLit ? share(material.metallic) : 0);
    if (alphaMode === "mask") out.setAlphaCutoff(Math.max(material.alphaCutoff, 0));
    await withMap(material.texture, (texture) => out.setBaseColorTexture(texture).getBaseColorTextureInfo());
    if (!isLit) {
      return out.setExtension("KHR_materials_unlit", document.createExtension(KHRMaterialsUnlit).createUnlit());
    }

    out.setRoughnessFactor(share(material.roughness)).setEmissiveFactor(material.emission.map(share) as Vec3);
    await withMap(material.emissionMap, (texture) => out.setEmissiveTexture(texture).getEmissiveTextureInfo());
    await withMap(
      material.normalMap,
      (texture) => out.setNormalScale(material.normalScale[0]).setNormalTexture(texture).getNormalTextureInfo(),
    );
    await withMap(
      material.metallicRoughnessMap,
      (texture) => out.setMetallicRoughnessTexture(texture).getMetallicRoughnessTextureInfo(),
    );
    return out;
  });
}

function colorOf({ shading, diffuse, ambient }: Material): number[] {
  const [daylight] = defaultSun().color;
  return shading === "toon"
    ? toLinear(diffuse.map((value, at) => at < 3 ? value * daylight + ambient[at] : value))
    : diffuse;
}

/** All of MMD's materials blend, and write depth as they do. Elsewhere the nearest to that is a cut-out. */
function alphaModeOf(
  { shading, alphaMode, diffuse, texture }: Material,
  textures: Model["textures"],
): "OPAQUE" | "MASK" | "BLEND" {
  if (shading !== "toon" || alphaMode !== "blend" || diffuse[3] < 0.99) return alphaMode.toUpperCase() as "BLEND";
  const alphas = textures[texture]?.image?.data.filter((_, at) => at % 4 === 3) ?? new Uint8Array();
  const [solid, seen] = [250, 5].map((least) => alphas.reduce((count, alpha) => count + Number(alpha > least), 0));
  return solid === alphas.length ? "OPAQUE" : solid > seen / 2 ? "MASK" : "BLEND";
}
