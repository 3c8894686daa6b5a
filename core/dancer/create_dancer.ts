import type { Material } from "../material.ts";
import { completeModel, MMD_METRES_PER_UNIT } from "../model.ts";
import type { DisplayGroup, Model } from "../model.ts";
import type { Morph } from "../morph.ts";
import { arm } from "./body/arms.ts";
import { hair } from "./body/hair.ts";
import { leg } from "./body/legs.ts";
import { neck, outfit } from "./body/outfit.ts";
import { twinTail } from "./body/twin_tail.ts";
import { features } from "./face/features.ts";
import { head } from "./face/head.ts";
import { gatherMorphs } from "./face/morphs.ts";
import { createMaterials } from "./materials.ts";
import { createPhysics } from "./physics/create_physics.ts";
import { assemble } from "./sculpting/assemble.ts";
import { pairs } from "./sculpting/patch.ts";
import type { Patch } from "./sculpting/patch.ts";
import { createSkeleton } from "./skeleton.ts";

/**
 * Odori's own dancer: a chibi with twin tails and a skirt that swing. She is in MMD's units and has its standard
 * bones, leg IK and expressions, so dances made for other models play on her. Each call builds her anew, so make her
 * once and add her to a stage as often as needed.
 */
export function createDancer(): Model {
  const skeleton = createSkeleton();
  const { textures, materials } = createMaterials();
  const surfaces: [Material, Patch[]][] = [
    [materials.face, [head()]],
    [materials.skin, [neck(), ...pairs([...arm(), leg()])]],
    [materials.hair, [...hair(), ...pairs(twinTail())]],
    [materials.outfit, outfit()],
    [materials.features, features()],
  ];
  const patches = surfaces.flatMap(([, patches]) => patches);
  const morphs = gatherMorphs(patches);
  return completeModel({
    name: "おどり",
    englishName: "Odori",
    comment: "Odoriのマスコットです。MITライセンス。",
    englishComment: "The mascot of Odori. MIT licence.",
    metresPerUnit: MMD_METRES_PER_UNIT,
    mesh: assemble(patches, skeleton.indexOf),
    materials: withRuns(surfaces),
    textures,
    bones: skeleton.bones,
    ikChains: skeleton.ikChains,
    morphs,
    ...createPhysics(skeleton),
    displayGroups: skeleton.displayGroups.toSpliced(1, 0, expressionGroup(morphs)),
  });
}

function withRuns(surfaces: [Material, Patch[]][]): Material[] {
  let end = 0;
  return surfaces.map(([material, patches]) => {
    const indexCount = patches.reduce((sum, { triangles }) => sum + triangles.length, 0);
    end += indexCount;
    return { ...material, firstIndex: end - indexCount, indexCount };
  });
}

/** MMD expects this group second, after Root. */
function expressionGroup(morphs: Morph[]): DisplayGroup {
  const items = morphs.flatMap(({ panel }, index) => panel > 0 ? [{ kind: "morph" as const, index }] : []);
  return { name: "表情", englishName: "Expressions", special: true, items };
}
