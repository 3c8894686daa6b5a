import { directCamera } from "../../anim/cameras/direct.ts";
import { followCamera } from "../../anim/cameras/follow.ts";
import { trackPerformer } from "../../anim/cameras/performer.ts";
import type { Location } from "../../anim/cameras/shot.ts";
import { circlingCamera, turntableCamera } from "../../anim/cameras/turntable.ts";
import { FRAME_RATE } from "../../core/motion.ts";
import type { Motion } from "../../core/motion.ts";
import type { SceneDescription } from "../../core/scene/description.ts";
import type { SceneFiles } from "../../core/scene/scene_files.ts";
import { findBeats } from "../../core/sound/beats.ts";
import { DEFAULT_FOV } from "../../core/view.ts";
import type { Camera } from "../../core/view.ts";
import { headOf, SCENERY_RATIO } from "../framing.ts";
import { stageMatrix } from "./actor_placement.ts";
import { lengthOf } from "./actor_plan.ts";
import type { ActorPlan } from "./actor_plan.ts";
import { rehearse } from "./rehearsal.ts";

/** Past this many seconds, a camera that follows or cuts stands still. */
const LONGEST = 3600;

/** A range may run past the end of a scene, so the turntable goes on for this many times as long. */
const TURNS = 20;

export interface CameraBrief {
  readonly scene: SceneDescription;
  readonly actors: readonly ActorPlan[];
  readonly files: SceneFiles;
  readonly aspect: number;
  /** How long the scene lasts, and a turn of the turntable. Both are seconds. */
  readonly length: number;
  readonly period: number;
  /** The scene's fixed camera, if it has one. */
  readonly fixed?: Camera;
}

/** The keys of `follow`, of `direct` or of the turntable. They depend on the scene, and never on the range. */
export async function automaticCamera(brief: CameraBrief): Promise<Motion> {
  const { scene: { camera, turntable, seed = 0 }, length, period, fixed } = brief;
  const turning = { period, frameCount: Math.ceil(Math.max(length, period) * FRAME_RATE) * TURNS };
  if (fixed) return circlingCamera(fixed, turning);
  const location = await locationOf(brief);
  if (turntable) return turntableCamera(location, turning);
  return camera === "follow" ? followCamera(location) : directCamera(location, { seed, beats: await beatsOf(brief) });
}

async function locationOf({ scene, actors, aspect, length }: CameraBrief): Promise<Location> {
  const free = actors.filter(({ description: { attach, keys = [] } }) => !attach && !keys.some((key) => key.attach));
  const frameCount = Math.ceil(Math.min(length, LONGEST) * FRAME_RATE) + 1;
  const tracked = await Array.fromAsync(free, async (plan) => {
    using animator = await rehearse(plan);
    const { model, description } = plan, isCharacter = headOf(model) >= 0 || lengthOf(plan) > 0;
    const placing = { matrixAt: (time: number) => stageMatrix(description, model, time), isKeyed: !!description.keys };
    return { plan, isCharacter, performer: trackPerformer(model, animator, { ...placing, frameCount }) };
  });
  // Figures come first, then whatever moves, and with neither the camera holds everything.
  const figures = tracked.filter(({ performer }) => performer.frames[0].figure);
  const characters = tracked.filter(({ isCharacter, performer }) => isCharacter || performer.frames[0].figure);
  const tallest = Math.max(...figures.map(({ performer }) => performer.height));
  const subjects = figures.length > 0
    ? characters.filter(({ performer }) => performer.frames[0].figure || performer.span <= SCENERY_RATIO * tallest)
    : characters.length > 0
    ? characters
    : tracked;
  return {
    performers: subjects.map(({ performer }) => performer),
    obstacles: tracked.filter((each) => !subjects.includes(each))
      .map(({ plan: { model, description } }) => ({ model, matrix: stageMatrix(description, model) })),
    aspect,
    fov: Math.max(Math.round(scene.fov ?? DEFAULT_FOV), 1),
  };
}

async function beatsOf({ scene: { audio, audioOffset = 0 }, files }: CameraBrief): Promise<number[]> {
  if (audio === undefined) return [];
  const beats = findBeats(await files.sound(audio));
  if (beats.length === 0) files.warnOnce(`${audio}: no beat is heard in it, so the camera cuts in its own time`);
  return beats.map((time) => time + audioOffset);
}
