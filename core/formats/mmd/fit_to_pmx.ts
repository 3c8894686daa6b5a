import { toGamma } from "../../geometry/color.ts";
import type { Image } from "../../image.ts";
import type { Material, Texture } from "../../material.ts";
import type { Vec3 } from "../../math.ts";
import { partOf } from "../../mend/faults.ts";
import type { Faults } from "../../mend/faults.ts";
import type { DisplayGroup, Model } from "../../model.ts";
import { completeBone } from "../../skeleton.ts";
import { defaultSun } from "../../view.ts";
import { bindAtRest } from "./bind_at_rest.ts";

/** The nearest thing to `model` that PMX can hold. `model` is not changed. */
export function fitToPmx(model: Model, faults: Faults): Model {
  model.clips.forEach((clip, index) => faults.add("Left out clips, which PMX cannot hold", partOf(clip, index)));
  model.morphs.forEach((morph, index) => {
    if (morph.restWeight) faults.add("PMX has no rest weights, so these morphs start at 0", partOf(morph, index));
  });
  for (const [path, sharers] of Map.groupBy(model.textures.filter(({ image }) => image), ({ path }) => path)) {
    if (sharers.some(({ image }) => !isSameImage(image!, sharers[0].image!))) {
      faults.add("Different textures will share a file, as they have one path", path);
    }
  }
  const materials = model.materials.map((material, index) => {
    return toonMaterial(material, (loss) => faults.add(loss, partOf(material, index)));
  });
  return {
    ...model,
    ...bindAtRest(model),
    ...oneChainAGoal(model),
    ...withoutStockToons(model.textures, materials),
    displayGroups: model.format === "pmx" || model.displayGroups.length > 0 ? model.displayGroups : listAll(model),
  };
}

function isSameImage(one: Image, other: Image): boolean {
  return one === other ||
    (one.data.length === other.data.length && one.data.every((value, at) => value === other.data[at]));
}

function toonMaterial(material: Material, fault: (loss: string) => void): Material {
  if (material.topology !== "triangle-list") {
    fault("Left out points and lines, which MMD does not draw, in materials");
    return { ...material, indexCount: 0 };
  }
  if (material.vertexColors) fault("Left out vertex colours, which MMD does not draw, from materials");
  if (material.shading === "toon") return material;
  if (material.shading !== "unlit") fault("Gave MMD's shading, with only their colour and its texture, to materials");

  // Under MMD's default light, diffuse × light + ambient then comes to the colour itself.
  const [red, green, blue, alpha] = toGamma(material.diffuse);
  const lit = material.shading === "unlit" ? 0 : 1;
  const ambient = [red, green, blue].map((value) => value * (1 - lit * defaultSun().color[0])) as Vec3;
  const opacity = material.alphaMode === "opaque" ? 1 : alpha;
  return {
    ...material,
    diffuse: [red * lit, green * lit, blue * lit, opacity],
    ambient,
    specular: [0, 0, 0],
    shininess: 0,
    // The plain grey stock ramp keeps some of the form that lighting gave.
    sharedToon: lit ? 0 : -1,
  };
}

/** A PMX bone is the goal of one chain at most, so each further chain gets a child of its goal, in the same place. */
function oneChainAGoal(model: Model): Pick<Model, "bones" | "ikChains"> {
  const bones = [...model.bones], taken = new Set<number>();
  const ikChains = model.ikChains.map((chain) => {
    if (taken.size < taken.add(chain.goal).size) return chain;
    const { name, position, layer, afterPhysics } = bones[chain.goal];
    bones.push(completeBone({ name: `${name}+`, parent: chain.goal, position, layer, afterPhysics }));
    return { ...chain, goal: bones.length - 1 };
  });
  return { bones, ikChains };
}

/** A stock toon goes by its number, so its texture is listed only if something else uses it. */
function withoutStockToons(textures: readonly Texture[], materials: Material[]): Pick<Model, "textures" | "materials"> {
  const dropped = new Set(materials.filter(({ sharedToon }) => sharedToon >= 0).map(({ toonMap }) => toonMap));
  for (const { texture, sphereMap, toonMap, sharedToon } of materials) {
    for (const used of [texture, sphereMap, sharedToon < 0 ? toonMap : -1]) dropped.delete(used);
  }
  const kept = [...textures.keys()].filter((index) => !dropped.has(index));
  const places = new Map(kept.map((index, place) => [index, place]));
  const moved = (index: number): number => places.get(index) ?? -1;
  return {
    textures: kept.map((index) => textures[index]),
    materials: materials.map((material) => ({
      ...material,
      texture: moved(material.texture),
      sphereMap: moved(material.sphereMap),
      toonMap: moved(material.toonMap),
    })),
  };
}

/** MMD's timeline shows, and saves keys for, only what a group lists. */
function listAll({ bones, morphs }: Model): DisplayGroup[] {
  const boneItems = bones.map((_, index) => ({ kind: "bone" as const, index }));
  return [
    { name: "Root", englishName: "Root", special: true, items: boneItems.slice(0, 1) },
    { name: "表情", englishName: "Exp", special: true, items: morphs.map((_, index) => ({ kind: "morph", index })) },
    { name: "ボーン", englishName: "Bones", special: false, items: boneItems.slice(1) },
  ];
}
