import { oncePer } from "../core/memo.ts";
import type { Rig } from "../core/model.ts";
import { restPose } from "../core/pose.ts";
import type { Pose } from "../core/pose.ts";
import { layoutOf } from "./local_pose.ts";
import type { PoseLayout } from "./local_pose.ts";
import { BoneMorphs } from "./morphs/bone_morphs.ts";
import { CompoundMorphs } from "./morphs/compound_morphs.ts";
import { MaterialMorphs } from "./morphs/material_morphs.ts";
import { Constraints } from "./posing/constraints.ts";
import { Eyes } from "./posing/eyes.ts";
import { FixedAxes } from "./posing/fixed_axes.ts";
import { stepsOf } from "./posing/steps.ts";
import type { Step } from "./posing/steps.ts";
import { skeletonOf } from "./skeleton.ts";
import type { Skeleton } from "./skeleton.ts";

/** Every stage of posing, prepared for one rig. The stages work on a character's buffers, so all share them. */
export interface CompiledRig {
  readonly layout: PoseLayout;
  readonly skeleton: Skeleton;
  readonly rest: Pose;
  readonly fixedAxes: FixedAxes;
  readonly compoundMorphs: CompoundMorphs;
  readonly boneMorphs: BoneMorphs;
  readonly materialMorphs: MaterialMorphs;
  readonly constraints: Constraints;
  readonly eyes: Eyes | undefined;
  readonly beforePhysics: readonly Step[];
  readonly afterPhysics: readonly Step[];
}

/** Compiles a rig, or returns what it was compiled to before. */
export const compileRig: (rig: Rig) => CompiledRig = oncePer((rig) => ({
  layout: layoutOf(rig),
  skeleton: skeletonOf(rig),
  rest: restPose(rig),
  fixedAxes: new FixedAxes(rig),
  compoundMorphs: new CompoundMorphs(rig),
  boneMorphs: new BoneMorphs(rig),
  materialMorphs: new MaterialMorphs(rig),
  constraints: new Constraints(rig),
  eyes: rig.gaze && new Eyes(rig, rig.gaze),
  beforePhysics: stepsOf(rig, false),
  afterPhysics: stepsOf(rig, true),
}));
