import { bindMotion } from "../../core/binding.ts";
import { OdoriError } from "../../core/errors.ts";
import { writeVrma } from "../../core/formats/vrm/write_vrma.ts";
import { humanoidOf } from "../../core/humanoid/humanoid.ts";
import { missingRoles, parentRole } from "../../core/humanoid/roles.ts";
import type { HumanoidBones } from "../../core/humanoid/roles.ts";
import { completeModel } from "../../core/model.ts";
import type { Rig } from "../../core/model.ts";
import { completeMotion } from "../../core/motion.ts";
import type { MorphTrack, Motion } from "../../core/motion.ts";
import { completeBone } from "../../core/skeleton.ts";
import { Vector } from "../math/vector.ts";
import { drivesOf } from "../retargeting/drives.ts";
import { takeGaze } from "../retargeting/face.ts";
import { Figure } from "../retargeting/figure.ts";
import type { HumanoidRig } from "../retargeting/figure.ts";
import { keysFor } from "../retargeting/keys.ts";
import { capture } from "../retargeting/performance.ts";
import { leavesRest } from "../sampling/track_values.ts";

/** Throws a `usage` error unless the rig is a humanoid. */
export function humanoidFor(rig: Rig): HumanoidRig {
  const roles = humanoidOf(rig).bones, missing = missingRoles(roles);
  if (missing.length === 0) return { rig, roles };
  throw new OdoriError(
    "usage",
    `a VRMA needs a humanoid, and the model "${rig.name}" has no bone for ${missing.join(", ")}`,
  );
}

/** `baked` is as `bakeMotion` gives it. */
export function asVrma(source: HumanoidRig, baked: Motion): Promise<Uint8Array> {
  const { rig } = source,
    performance = capture(source, [baked]),
    target = new Figure(inTPose(performance.reference.figure));
  const byEyes = takeGaze(performance), byGaze = rig.gaze && baked.bones[rig.gaze.bone].rotation;
  const pelvis = performance.pelvis.map((value) => value * rig.metresPerUnit);
  const { tracks } = keysFor(target, drivesOf(performance, target, pelvis), performance.times);
  const gaze = !byGaze ? byEyes : leavesRest(byGaze, [0, 0, 0]) ? byGaze : undefined;
  return writeVrma(
    target.rig,
    completeMotion({
      name: baked.name,
      duration: baked.duration,
      bones: [...tracks.values()],
      morphs: expressionsOf(rig, baked),
      gaze,
    }),
  );
}

/** The figure's humanoid alone, in metres, with the world's axes. A VRMA may not key eyes, which follow its gaze. */
function inTPose(figure: Figure): HumanoidRig {
  const present = figure.present.filter((role) => !role.endsWith("Eye"));
  const roles: HumanoidBones = Object.fromEntries(present.map((role, bone) => [role, bone])), places: Vector[] = [];
  for (const role of present) {
    const parent = parentRole(role, roles), bone = figure.roles[role]!;
    places.push(
      parent ? new Vector().add(places[roles[parent]!], figure.offsetInTPose(parent, bone)) : figure.placeOf(bone),
    );
  }
  // Straightened legs are longer, and the feet are to stay on the floor.
  const lift = figure.placeOf(figure.roles.leftFoot!).y - places[roles.leftFoot!].y, unit = figure.rig.metresPerUnit;
  const bones = present.map((name, bone) => {
    const { x, y, z } = places[bone];
    return completeBone({
      name,
      parent: roles[parentRole(name, roles)!] ?? -1,
      position: [x * unit, (y + lift) * unit, z * unit],
    });
  });
  return { rig: completeModel({ name: "root", bones }), roles };
}

/** The standard expressions by VRM's names, and a VRM's own by theirs. */
function expressionsOf(rig: Rig, baked: Motion): MorphTrack[] {
  const standard = Object.entries(humanoidOf(rig).expressions).filter(([name, morphs]) =>
    morphs.length === 1 && !name.startsWith("look")
  );
  const names = new Map(standard.map(([name, [morph]]) => [morph, name])), bound = bindMotion(rig, baked).morphs;
  return baked.morphs.flatMap(({ weight }, track) => {
    const morph = rig.morphs[bound[track]], isOwn = morph.expression && !/^look(Up|Down|Left|Right)$/.test(morph.name);
    const name = names.get(bound[track]) ?? (isOwn ? morph.name : undefined);
    return name === undefined ? [] : [{ name, weight }];
  });
}
