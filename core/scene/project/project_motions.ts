// A project holds motions as a zip holds files: `show.pmm/2-miku.vmd` is its second model's, and `show.pmm/camera.vmd`
// has its camera, light and self-shadow keys.
import { OdoriError } from "../../errors.ts";
import { distinctNames } from "../../formats/mmd/stand_in_names.ts";
import type { Project, ProjectModel } from "../../formats/pmm/project.ts";
import { mendMotion } from "../../mend/mend_motion.ts";
import type { Model } from "../../model.ts";
import type { Motion, Track } from "../../motion.ts";
import { shareMotion } from "../../share_motion.ts";
import type { ProjectFile } from "./project_file.ts";

export const CAMERA_MOTION = "camera.vmd";

export function motionName({ path }: ProjectModel, index: number): string {
  return `${index + 1}-${path.replace(/^.*[\\/]|\.\w+$/gs, "").replace(/[^\p{L}\p{N}_-]/gu, "_")}.vmd`;
}

export async function projectMotion(project: Project, name: string, file: ProjectFile): Promise<Motion> {
  const model = project.models.find((model, index) => motionName(model, index) === name);
  if (!model && name !== CAMERA_MOTION) throw new OdoriError("io", `holds no "${name}"`, { file: file.context.file });
  const raw = model ? trimmed(named(model.motion, await file.rig(model.path))) : project.camera;
  return shareMotion(mendMotion({ ...raw, name }, file.context));
}

/** The model's name for each of a project's `names`, which are cut short, and have `?` for what CP932 lacks. */
export function namesIn(parts: readonly { name: string }[], names: readonly string[]): (number | undefined)[] {
  // A PMD's table of moved vertices counts as its first morph.
  const skipped = names[0] === "base" && names.length === parts.length + 1 ? 1 : 0;
  const isSameModel = names.length === parts.length + skipped;
  return names.map((name, index) => {
    const own = parts[index - skipped]?.name;
    if (isSameModel && own !== undefined && (own.startsWith(name) || name.includes("?"))) return index - skipped;
    const found = parts.findIndex((part) => part.name === name);
    return found < 0 ? undefined : found;
  });
}

/** The motion with names that lead to the rig's own bones and morphs, even through a VMD. */
function named(motion: Motion, rig: Model | undefined): Motion {
  if (!rig) return motion;
  const rename = <Each extends { name: string }>(
    tracks: readonly Each[],
    parts: readonly { name: string }[],
  ): Each[] => {
    const names = distinctNames(parts), targets = namesIn(parts, tracks.map(({ name }) => name));
    return tracks.map((track, index) => ({ ...track, name: names[targets[index]!] ?? track.name }));
  };
  return {
    ...motion,
    modelName: rig.name,
    bones: rename(motion.bones, rig.bones),
    morphs: rename(motion.morphs, rig.morphs),
  };
}

/** A project has a track for everything, and most say nothing. */
function trimmed({ visible, ...motion }: Motion): Motion {
  const holds = (track: Track | undefined, ...rest: number[]): boolean =>
    !track || track.values.every((value, at) => value === rest[at % rest.length]);
  return {
    ...motion,
    bones: motion.bones.filter(({ translation, rotation, physics }) =>
      !holds(translation, 0) || !holds(rotation, 0, 0, 0, 1) || physics
    ),
    morphs: motion.morphs.filter(({ weight }) => !holds(weight, 0)),
    ik: motion.ik.filter(({ enabled }) => !holds(enabled, 1)),
    ...!holds(visible, 1) && { visible },
  };
}
