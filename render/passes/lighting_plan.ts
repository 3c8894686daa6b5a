// What a scene's light needs of the passes. A scene that asks for nothing gets `PLAIN`, and pays for nothing.
import type { Flags } from "../gpu/specialise.ts";
import type { InstanceSet } from "../instances/instance_set.ts";
import { castsShadow, checkLampCounts, countLights, isLamp } from "../lamps/lamp_list.ts";
import type { EffectProgram } from "../post/definition.ts";
import type { WholeScene } from "../scene.ts";

export interface LightingPlan {
  /** Whether the picture keeps light past white, and is tone mapped. */
  readonly highRange: boolean;
  readonly environment: "studio" | "none" | "panorama";
  /** Whether the environment is other than the studio at its own strength, which toon colours are painted for. */
  readonly relit: boolean;
  readonly hasLamps: boolean;
  /** The lamps that clusters have room for, or 0 if every pixel walks the whole list. */
  readonly clustered: number;
  readonly deferred: boolean;
  readonly spotShadows: number;
  readonly haze: boolean;
  readonly traced: false | "plain" | "denoised";
}

export const PLAIN: LightingPlan = {
  highRange: false,
  environment: "studio",
  relit: false,
  hasLamps: false,
  clustered: 0,
  deferred: false,
  spotShadows: 0,
  haze: false,
  traced: false,
};

/** Up to this many lamps, culling them would cost more than it saved. */
const FEW_LAMPS = 8;

export function planLighting(scene: WholeScene, instanceSet: InstanceSet): LightingPlan {
  if (scene.view) return PLAIN;
  const lamps = countLights(scene.lights, instanceSet, isLamp);
  const spotShadows = lamps && countLights(scene.lights, instanceSet, castsShadow);
  checkLampCounts(lamps, spotShadows);
  const environment = scene.environment === "studio" || scene.environment === "none" ? scene.environment : "panorama";
  const haze = scene.haze > 0 && lamps > 0, traced = scene.trace > 0 && (scene.denoise ? "denoised" : "plain");
  const spreadsLight = scene.effects.some((effect) => (effect?.definition as EffectProgram)?.spreadsLight);
  const isBright = (): boolean => lamps > 0 || environment === "panorama" || glowsPastWhite(instanceSet);
  const hasLit = (): boolean => instanceSet.groups.some(({ parts }) => parts.some(({ shading }) => shading === "lit"));
  return {
    highRange: scene.exposure !== 0 || scene.toneMap !== "none" || haze || !!traced || spreadsLight && isBright(),
    environment,
    relit: environment !== "studio" || scene.environmentStrength !== 1,
    hasLamps: lamps > 0,
    clustered: lamps > FEW_LAMPS ? Math.max(32, 2 ** Math.ceil(Math.log2(lamps))) : 0,
    deferred: scene.lighting === "deferred" || scene.lighting === "auto" && lamps > FEW_LAMPS && hasLit(),
    spotShadows,
    haze,
    traced,
  };
}

function glowsPastWhite({ groups }: InstanceSet): boolean {
  return groups.some(({ parts }) => parts.some(({ material }) => material.emission.some((value) => value > 1)));
}

export function isSamePlan(a: LightingPlan, b: LightingPlan): boolean {
  return (Object.keys(a) as (keyof LightingPlan)[]).every((key) => a[key] === b[key]);
}

/** The flags that every shader of a picture gets. */
export function flagsOf(plan: LightingPlan): Flags {
  return {
    HIGH_RANGE: plan.highRange,
    SKY: plan.environment === "panorama",
    CONSERVING: plan.environment !== "studio",
    ENVIRONMENT: plan.relit,
    LAMPS: plan.hasLamps,
    CLUSTERS: plan.clustered > 0,
    SPOT_SHADOWS: plan.spotShadows > 0,
  };
}
