import { loadTexture } from "../assets/textures.ts";
import { readPmd } from "../formats/mmd/read_pmd.ts";
import { readPmxInSteps } from "../formats/mmd/read_pmx.ts";
import { readVmd } from "../formats/mmd/read_vmd.ts";
import { readVpd } from "../formats/mmd/read_vpd.ts";
import type { LoadContext } from "../load_context.ts";
import { mendModel } from "../mend/mend_model.ts";
import { mendMotion, mendSkeleton } from "../mend/mend_motion.ts";
import type { Model } from "../model.ts";
import type { Motion } from "../motion.ts";
import { pace, paced } from "../pacing.ts";
import { shareMotion } from "../share_motion.ts";
import { isOnlyClips, motionOfClips, motionOfModel } from "./file_motion.ts";
import type { Job } from "./job.ts";
import { sniffFormat } from "./sniff.ts";
import type { Format, ModelFormat, MotionFormat } from "./sniff.ts";

const MODEL_READERS: Record<ModelFormat, (bytes: Uint8Array, context: LoadContext) => Promise<Model>> = {
  pmx: async (bytes, context) => withImages(await paced(readPmxInSteps(bytes, context)), context),
  pmd: (bytes, context) => withImages(readPmd(bytes, context), context),
  x: async (bytes, context) => withImages((await import("../formats/x/read_x.ts")).readX(bytes, context), context),
  obj: async (bytes, context) => (await import("../formats/obj/read_obj.ts")).readObj(bytes, context),
  gltf: async (bytes, context) => (await import("../formats/gltf/read_gltf.ts")).readGltf(bytes, context),
};

/** A format with takes gives a list. */
const MOTION_READERS: Record<
  MotionFormat,
  (bytes: Uint8Array, context: LoadContext) => Motion | Promise<Motion | Motion[]>
> = {
  vmd: readVmd,
  vpd: readVpd,
  bvh: async (bytes, context) => (await import("../formats/bvh/read_bvh.ts")).readBvh(bytes, context),
  fbx: async (bytes, context) => (await import("../formats/fbx/read_fbx.ts")).readFbx(bytes, context),
};

export function isMotionFormat(format: Format): format is MotionFormat {
  return format in MOTION_READERS;
}

export async function readModel({ file, context, warnings }: Job, format: ModelFormat): Promise<Model> {
  const read = await MODEL_READERS[format](file.bytes, context);
  await pace();
  const model = mendModel(read, context);
  const clips = model.clips.map((clip) => shareMotion(mendMotion(clip, context)));
  context.signal?.throwIfAborted();
  return { ...model, clips, warnings: [...warnings] };
}

export async function readMotion({ file, context, warnings }: Job, format: MotionFormat): Promise<Motion> {
  await pace();
  const read = await MOTION_READERS[format](file.bytes, context);
  await pace();
  const clips = [read].flat().map((clip) => shareMotion(mendMotion(clip, context)));
  if (clips[0].skeleton) mendSkeleton(clips[0].skeleton, context);
  return { ...Array.isArray(read) ? motionOfClips(clips, file.name) : clips[0], warnings: [...warnings] };
}

/** A VRM animation is a glTF, and a motion. */
export async function readEither(job: Job): Promise<Model | Motion> {
  const format = sniffFormat(job.file.bytes, job.file.name);
  if (isMotionFormat(format)) return readMotion(job, format);
  const model = await readModel(job, format);
  return model.roles && isOnlyClips(model) ? motionOfModel(model, job.file.name) : model;
}

/** An MMD model's list of textures often has leftovers. Those that no material draws are not read, or missed. */
async function withImages(model: Model, context: LoadContext): Promise<Model> {
  const drawn = new Set(
    model.materials.flatMap(({ texture, toonMap, sphereMap, sphereMode }) =>
      sphereMode === "none" ? [texture, toonMap] : [texture, toonMap, sphereMap]
    ),
  );
  const textures = model.textures.map(async (texture, index) => {
    // Editors write a blank name, or a bare folder, for no texture.
    const named = /[^\\/]$/.test(texture.path.trim());
    return drawn.has(index) && named ? { ...texture, ...await loadTexture(texture.path, context) } : texture;
  });
  return { ...model, textures: await Promise.all(textures) };
}
