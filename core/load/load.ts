import { OdoriError } from "../errors.ts";
import type { Image } from "../image.ts";
import { decodeImage } from "../images/decode.ts";
import type { Model } from "../model.ts";
import type { Motion } from "../motion.ts";
import { motionOfModel } from "./file_motion.ts";
import { startJob } from "./job.ts";
import type { LoadOptions, Source } from "./options.ts";
import { isMotionFormat, readEither, readModel, readMotion } from "./read.ts";
import { sniffFormat } from "./sniff.ts";

/**
 * Loads a PMX, PMD, glTF, GLB or OBJ model with its textures, loose or in a zip. The content decides the format.
 * `warnings` lists what was mended or left out.
 */
export async function loadModel(source: Source, options: LoadOptions = {}): Promise<Model> {
  const job = await startJob(source, options, ["model"]);
  const format = sniffFormat(job.file.bytes, job.file.name);
  if (!isMotionFormat(format)) return readModel(job, format);
  const problem = format === "fbx"
    ? "is an FBX, of which only the motion is read: to show its character, export that as GLB"
    : `is a ${format.toUpperCase()} motion, not a model`;
  throw new OdoriError("format", problem, { file: job.file.name });
}

/** Loads a VMD, VRMA, BVH or FBX motion, a VPD pose, or the clips of a glTF, loose or in a zip. */
export async function loadMotion(source: Source, options: LoadOptions = {}): Promise<Motion> {
  const job = await startJob(source, options, ["motion"]);
  const format = sniffFormat(job.file.bytes, job.file.name);
  if (isMotionFormat(format)) return readMotion(job, format);
  if (format === "gltf") return motionOfModel(await readModel(job, format), job.file.name);
  throw new OdoriError("format", "is a model, not a motion", { file: job.file.name });
}

/** Loads a model or a motion, whichever the file is; `kind` tells which. A zip that holds both gives its model. */
export async function loadFile(source: Source, options: LoadOptions = {}): Promise<Model | Motion> {
  return readEither(await startJob(source, options, ["model", "motion"]));
}

/** Loads a PNG, JPEG, BMP, TGA or DDS image. The content decides the format. */
export async function loadImage(source: Source, options: LoadOptions = {}): Promise<Image> {
  const { file, context } = await startJob(source, options, ["image"]);
  return decodeImage(file.bytes, context);
}
