import type { Flags } from "../gpu/specialise.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import beams from "../lamps/beams.wgsl" with { type: "text" };
import { flagsOf } from "../passes/lighting_plan.ts";
import type { LightingPlan } from "../passes/lighting_plan.ts";
import type { WholeScene } from "../scene.ts";
import { SHADER_PARTS } from "../shaders/shaders.ts";
import contact from "./contact.wgsl" with { type: "text" };
import film from "./film.wgsl" with { type: "text" };
import intersect from "./intersect.wgsl" with { type: "text" };
import job from "./job.wgsl" with { type: "text" };
import layers from "./layers.wgsl" with { type: "text" };
import lights from "./lights.wgsl" with { type: "text" };
import path from "./path.wgsl" with { type: "text" };
import random from "./random.wgsl" with { type: "text" };
import scatter from "./scatter.wgsl" with { type: "text" };
import scene from "./scene.wgsl" with { type: "text" };
import signal from "./signal.wgsl" with { type: "text" };
import { imagesOf } from "./traced_materials.ts";

const { frame, deformed, light, toonLight, skyBackground, floorMaterial } = SHADER_PARTS;
const shared = frame + deformed + light + toonLight + skyBackground + floorMaterial + beams;

export const TRACE_SHADER = shared + scene + job + random + intersect + contact + layers + scatter + lights + signal +
  film + path;

/** The flags of materials that the tracer's shader has too, and has on if any part does. */
const OF_PARTS = [
  "HOLES",
  "VERTEX_COLORS",
  "MORPHED_COLORS",
  "NORMAL_MAP",
  "EMISSION",
  "EMISSION_MAP",
  "METALLIC_ROUGHNESS_MAP",
  "SPECULAR_MAP",
  "LAYERS",
  "COAT_MAP",
  "SHEEN_MAP",
  "SUB_UV",
  "ADDITIVE",
];

/** One shader traces every material, and leaves out what none of the scene's has. */
export function traceFlags({ groups }: InstanceSet, scene: WholeScene, plan: LightingPlan): Flags {
  const parts = groups.flatMap(({ plainParts }) => plainParts);
  const anyHas = (...flags: string[]): boolean => parts.some(({ color }) => flags.some((flag) => color[flag]));
  return {
    ...flagsOf(plan),
    ...Object.fromEntries(OF_PARTS.map((flag) => [flag, anyHas(flag)])),
    HOLES: anyHas("HOLES", "MASK"),
    MAPS: groups.some(({ model, plainParts }) => plainParts.some((part) => imagesOf(model, part).length > 0)),
    SPHERES: anyHas("SPHERE_MULTIPLY", "SPHERE_ADD", "SUBTEXTURE"),
    TOON: parts.some(({ shading }) => shading === "toon"),
    GLASS: parts.some(({ shading }) => shading === "glass"),
    TRACED: true,
    CONSERVING: true,
    CLUSTERS: false,
    DENOISED: plan.traced === "denoised",
    HAZE: plan.haze,
    SKY_TABLE: typeof scene.environment === "object",
    SHOWS_SKY: scene.showEnvironment,
    SHADOWS_ON: scene.shadows,
    FLOOR: !!scene.floor,
    CATCHER: scene.shadowCatcher,
  };
}
