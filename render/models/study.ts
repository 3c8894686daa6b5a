import type { Model } from "../../core/model.ts";
import { pace } from "../../core/pacing.ts";
import { featuresOf } from "./features.ts";

/** Looks through the textures' alpha a material at a time, which `Renderer.add` would otherwise do in one go. */
export async function studyModel(model: Model): Promise<void> {
  for (const [index, { indexCount }] of model.materials.entries()) {
    await pace();
    if (indexCount > 0) featuresOf(model, index, false);
  }
  await pace();
}
