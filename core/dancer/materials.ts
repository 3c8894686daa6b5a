import { toonRamp } from "../images/toon_ramp.ts";
import { completeMaterial } from "../material.ts";
import type { Material, Texture } from "../material.ts";
import type { Vec3 } from "../math.ts";
import { paintHair } from "./body/hair_texture.ts";
import { paintInks } from "./face/eyes.ts";
import { COLOURS } from "./palette.ts";

/** Under MMD's default light these come to white, so the textures show as painted. */
const DIFFUSE: Vec3 = [0.83, 0.83, 0.83];
const AMBIENT: Vec3 = [0.5, 0.5, 0.5];

/** The parts of her that are drawn differently, in drawing order. */
type SurfaceName = "face" | "skin" | "hair" | "outfit" | "features";

/** Her textures, and her materials without their runs of indices. */
export function createMaterials(): { textures: Texture[]; materials: Record<SurfaceName, Material> } {
  const images = {
    colours: COLOURS.paint(),
    features: paintInks(),
    hair: paintHair(),
    toon_skin: toonRamp([1, 0.88, 0.86]),
    toon_hair: toonRamp([0.96, 0.83, 0.85]),
    toon_outfit: toonRamp([0.88, 0.85, 0.95]),
  };
  const map = (name: keyof typeof images): number => Object.keys(images).indexOf(name);
  const skin: Partial<Material> = { texture: map("colours"), edgeColor: [0.62, 0.32, 0.3, 1] };
  return {
    textures: Object.entries(images).map(([name, image]) => ({ path: `dancer_${name}.png`, image })),
    materials: {
      face: toon("顔", "face", { ...skin, receivesShadow: false }),
      skin: toon("肌", "skin", { ...skin, toonMap: map("toon_skin") }),
      hair: toon("髪", "hair", { texture: map("hair"), toonMap: map("toon_hair"), edgeColor: [0.62, 0.26, 0.24, 1] }),
      outfit: toon("服", "outfit", {
        texture: map("colours"),
        toonMap: map("toon_outfit"),
        edgeColor: [0.2, 0.2, 0.34, 1],
      }),
      features: toon("表情", "features", {
        texture: map("features"),
        // Some MMD players blend a material only if its own alpha is below 1.
        diffuse: [...DIFFUSE, 0.999],
        alphaMode: "blend",
        edge: false,
        groundShadow: false,
        castsShadow: false,
        receivesShadow: false,
      }),
    },
  };
}

function toon(name: string, englishName: string, parts: Partial<Material>): Material {
  return completeMaterial({
    name,
    englishName,
    shading: "toon",
    diffuse: [...DIFFUSE, 1],
    ambient: [...AMBIENT],
    specular: [0, 0, 0],
    edge: true,
    edgeSize: 1.25,
    ...parts,
  });
}
