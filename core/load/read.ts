import { loadTexture } from "../assets/textures.ts";
import { readPmd } from "../formats/mmd/read_pmd.ts";
import { readPmx } from "../formats/mmd/read_pmx.ts";
import { readVmd } from "../formats/mmd/read_vmd.ts";
import { readVpd } from "../formats/mmd/read_vpd.ts";
import type { LoadContext } from "../load_context.ts";
import { mendModel } from "../mend/mend_model.ts";
import { mendMotion } from "../mend/mend_motion.ts";
import type { Model } from "../model.ts";
import type { Motion } from "../motion.ts";
import { shareMotion } from "../share_motion.ts";
import type { Job } from "./job.ts";
import { sniffFormat } from "./sniff.ts";
import type { Format, ModelFormat, MotionFormat } from "./sniff.ts";

const MODEL_READERS: Record<ModelFormat, (bytes: Uint8Array, context: LoadContext) => Promise<Model>> = {
  pmx: (bytes, context) => withImages(readPmx(bytes, context), context),
  pmd: (bytes, context) => withImages(readPmd(bytes, context), context),
  x: async (bytes, context) => withImages((await import("../formats/x/read_x.ts")).readX(bytes, context), context),
  obj: async (bytes, context) => (await import("../formats/obj/read_obj.ts")).readObj(bytes, context),
  gltf: async (bytes, context) => (await import("../formats/gltf/read_gltf.ts")).readGltf(bytes, context),
};

const MOTION_READERS = { vmd: readVmd, vpd: readVpd };

export function isMotionFormat(format: Format): format is MotionFormat {
  return format in MOTION_READERS;
}

export async function readModel({ file, context, warnings }: Job, format: ModelFormat): Promise<Model> {
  const model = mendModel(await MODEL_READERS[format](file.bytes, context), context);
  const clips = model.clips.map((clip) => shareMotion(mendMotion(clip, context)));
  context.signal?.throwIfAborted();
  return { ...model, clips, warnings: [...warnings] };
}

export function readMotion({ file, context, warnings }: Job, format: MotionFormat): Motion {
  const motion = mendMotion(MOTION_READERS[format](file.bytes, context), context);
  return shareMotion({ ...motion, warnings: [...warnings] });
}

export function readEither(job: Job): Promise<Model> | Motion {
  const format = sniffFormat(job.file.bytes, job.file.name);
  return isMotionFormat(format) ? readMotion(job, format) : readModel(job, format);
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
