import { quoted } from "../../check.ts";
import { OdoriError } from "../../errors.ts";
import type { ReadContext } from "../../load_context.ts";
import { VRM_EXTENSIONS } from "../vrm/vrm_file.ts";
import { EXTENSIONS } from "./library.ts";
import type { GLTF } from "./library.ts";

/** Each gives a texture its image in another format. */
const IMAGE_EXTENSIONS = ["EXT_texture_webp", "KHR_texture_basisu", "MSFT_texture_dds"];

/** The extensions without which a model keeps its shape and its movement. */
const ONLY_LOOKS = /^[A-Z\d]+_(materials?|textures?|lights?|techniques?|packing|xmp)(_|$)/;

/** Refuses a file that cannot be drawn without an extension that we lack, and names the other parts that go unused. */
export function checkExtensions(json: GLTF.IGLTF, { file, warn }: ReadContext): void {
  const known = [...EXTENSIONS.map((each) => each.EXTENSION_NAME), ...IMAGE_EXTENSIONS, ...VRM_EXTENSIONS];
  const { extensionsRequired: required = [], extensionsUsed: used = [] } = json;
  const lacking = [...new Set([...required, ...used])].filter((name) => !known.includes(name));
  const needed = lacking.filter((name) => required.includes(name) && !ONLY_LOOKS.test(name));
  if (needed.length > 0) {
    const problem = `requires an extension that Odori lacks: ${needed.map(quoted).join(", ")}. Export it without that`;
    throw new OdoriError("format", problem, { file });
  }
  if (lacking.length > 0) {
    warn(`The model may look or move otherwise than meant, as Odori lacks ${lacking.map(quoted).join(", ")}`);
  }
  if (json.nodes?.some(({ camera }) => camera !== undefined)) {
    warn("The file's cameras are not used: place one with --camera-position and --camera-target");
  }
  if (json.scenes && json.scenes.length > 1) {
    warn(`Only scene ${json.scene ?? 0} of the file's ${json.scenes.length} is drawn: export another alone to see it`);
  }
}

/** A texture with no plain image takes the one that an extension gives it. */
export function withImageSource(texture: GLTF.ITexture): GLTF.ITexture {
  const others = Object.values(texture.extensions ?? {}) as ({ source?: number } | null)[];
  return { ...texture, source: texture.source ?? others.find((other) => other?.source !== undefined)?.source };
}
