import { bindMotion } from "../../core/binding.ts";
import { humanoidOf } from "../../core/humanoid/humanoid.ts";
import { lineageOf } from "../../core/humanoid/lineage.ts";
import type { HumanoidRole } from "../../core/humanoid/roles.ts";
import { oncePer, oncePerList } from "../../core/memo.ts";
import type { Rig } from "../../core/model.ts";
import type { BoneTracks, Motion, Track } from "../../core/motion.ts";
import { checkControl, checkRig } from "../check_controls.ts";
import { bodyChains, drivesOf } from "./drives.ts";
import { matchExpressions, takeGaze, withFaceOf } from "./face.ts";
import { Figure } from "./figure.ts";
import type { HumanoidRig } from "./figure.ts";
import { plantFeet } from "./footing.ts";
import { keysFor } from "./keys.ts";
import { capture } from "./performance.ts";
import { moves, routeOf } from "./route.ts";
import { keysFromRest, standingPose } from "./standing_pose.ts";
import { fitTrunk } from "./trunk.ts";

/** How a motion's parts reach a rig's, where that is not by name. */
export interface MotionMapping {
  /** For each role that both have, the names of its two bones. Empty if the motion's bones bind by name. */
  readonly bones: { role: HumanoidRole; from: string; to: string }[];
  /** The morph tracks that are carried over as expressions. */
  readonly morphs: { from: string; to: string }[];
  /** Why the motion cannot move the rig, if it cannot. */
  readonly problem?: string;
}

/**
 * A motion as keys for another humanoid's own bones and morphs. One that binds to the rig by name is returned as it is.
 * `play` does this by itself. Throws a `usage` error that names the missing roles if either is not a humanoid.
 */
export function retargetMotion(rig: Rig, motion: Motion): Motion {
  checkRig(rig);
  checkControl(rig, "play", [motion]);
  return fitMotions(rig, [motion], () => {})[0];
}

/** What `retargetMotion` would carry where. */
export function mapMotion(rig: Rig, motion: Motion): MotionMapping {
  const { source, isForeign, problem } = routeOf(rig, motion);
  const roles = Object.entries(source ? humanoidOf(rig).bones : {}) as [HumanoidRole, number][];
  return {
    bones: roles.filter(([role]) => source!.roles[role] !== undefined)
      .map(([role, bone]) => ({ role, from: source!.rig.bones[source!.roles[role]!].name, to: rig.bones[bone].name })),
    morphs: [...isForeign ? matchExpressions(rig, motion) : []].flatMap(([{ name }, names]) =>
      names.map((to) => ({ from: name, to }))
    ),
    ...problem && { problem },
  };
}

/** Motions that play together, each as the rig needs it. Those of one skeleton are merged before they are carried over. */
export function fitMotions(rig: Rig, motions: readonly Motion[], warn: (message: string) => void): readonly Motion[] {
  for (const { problem } of motions.map((motion) => routeOf(rig, motion))) if (problem) warn(problem);
  return fitterOf(rig)(motions);
}

const fitterOf = oncePer((rig: Rig) =>
  oncePerList((motions: readonly Motion[]) =>
    motions.map((motion) => {
      const { source, isForeign } = routeOf(rig, motion);
      const together = motions.filter((other) => routeOf(rig, other).source === source);
      const body = !source
        ? motion
        : motion === together.at(-1)
        ? withBodyOf(rig, together, source)
        : { ...motion, bones: [], ik: [] };
      return isForeign ? withFaceOf(rig, body) : body;
    })
  )
);

const OFF: Track = { times: Float64Array.of(0), values: Float32Array.of(0), interpolation: "step" };

/** The last of `motions`, with the bones of them all carried over. */
function withBodyOf(rig: Rig, motions: readonly Motion[], source: HumanoidRig): Motion {
  const { skeleton: _, clips: __, ...last } = motions[motions.length - 1];
  const humanoid = { rig, roles: humanoidOf(rig).bones }, standing = standingPose(humanoid);
  const target = new Figure(humanoid, standing), performance = capture(source, motions);
  const gaze = last.gaze ?? (rig.gaze && takeGaze(performance));
  fitTrunk(performance, target.roles);
  const drives = drivesOf(performance, target, plantFeet(performance, target));
  const { tracks, involved } = keysFor(target, drives, performance.times);
  const extras = motions.flatMap((motion) => extrasOf(motion, source));
  const bound = bindMotion(rig, { ...last, bones: extras }).bones;
  return {
    ...last,
    modelName: rig.name,
    bones: [...keysFromRest(humanoid, standing, tracks), ...extras.filter((_, track) => !involved.has(bound[track]))],
    ik: [...new Set(bodyChains(target).map(({ goal }) => rig.bones[goal].name))].map((name) => ({
      name,
      enabled: OFF,
    })),
    ...gaze && { gaze },
  };
}

/** The turns of what hangs from the body, such as hair or a tail. They are left to bind by name, or be warned of. */
function extrasOf(motion: Motion, { rig, roles }: HumanoidRig): BoneTracks[] {
  const body = new Set(Object.values(roles).flatMap((bone) => lineageOf(rig.bones, bone)));
  const bound = bindMotion(rig, motion).bones;
  const hangsFromBody = (bone: number): boolean => !body.has(bone) && lineageOf(rig.bones, bone).includes(roles.hips!);
  return motion.bones.filter((_, track) => bound[track] < 0 || (motion.skeleton && hangsFromBody(bound[track])))
    .map(({ name, nameBytes, rotation }) => ({ name, nameBytes, rotation })).filter(moves);
}
