import { measureExtents } from "../../core/bounds.ts";
import type { Model } from "../../core/model.ts";
import { pace } from "../../core/pacing.ts";
import { featuresOf } from "./features.ts";

/** Works out, a little at a time, what `Renderer.add` would otherwise have to in one go. */
export async function studyModel(model: Model): Promise<void> {
  await pace();
  measureExtents(model);
  for (const [index, { indexCount }] of model.materials.entries()) {
    await pace();
    if (indexCount > 0) featuresOf(model, index, false);
  }
  await pace();
}
