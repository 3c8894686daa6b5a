import type { RadianceMap } from "../environment.ts";
import { startJob } from "./job.ts";
import type { LoadOptions, Source } from "./options.ts";

/** Loads an equirectangular Radiance HDR, OpenEXR, PNG or JPEG, to light a scene with. The content decides the format. */
export async function loadEnvironment(source: Source, options: LoadOptions = {}): Promise<RadianceMap> {
  const { file, context, warnings } = await startJob(source, options, ["image"]);
  const { decodeRadiance } = await import("../images/radiance/decode.ts");
  return { ...await decodeRadiance(file.bytes, context), warnings: [...warnings] };
}
