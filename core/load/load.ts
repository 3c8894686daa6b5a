import { OdoriError } from "../errors.ts";
import type { Image } from "../image.ts";
import { decodeImage } from "../images/decode.ts";
import type { Model } from "../model.ts";
import type { Motion } from "../motion.ts";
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
  throw new OdoriError("format", `is a ${format.toUpperCase()} motion, not a model`, { file: job.file.name });
}

/** Loads a VMD motion or a VPD pose, loose or in a zip. */
export async function loadMotion(source: Source, options: LoadOptions = {}): Promise<Motion> {
  const job = await startJob(source, options, ["motion"]);
  const format = sniffFormat(job.file.bytes, job.file.name);
  if (isMotionFormat(format)) return readMotion(job, format);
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
