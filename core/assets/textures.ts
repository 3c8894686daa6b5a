import { OdoriError } from "../errors.ts";
import type { Image } from "../image.ts";
import { decodeImage } from "../images/decode.ts";
import { stockToonNamed } from "../images/toon_ramp.ts";
import type { LoadContext } from "../load_context.ts";
import type { Texture } from "../material.ts";
import { oncePer } from "../memo.ts";
import { pace } from "../pacing.ts";

/** Enough to keep a disk or a server busy, and few enough to bound open files and half-decoded images. */
const AT_ONCE = 8;

const REMEDIES: Partial<Record<OdoriError["code"], string>> = {
  io: "put the file beside the model",
  format: "get the file again, or save it as PNG",
  limit: "scale it down, or raise the limit",
};

/** What one load remembers of its textures. */
interface TextureBatch {
  textures: Map<string, Promise<Texture>>;
  /** By file, since several spellings may name one. */
  images: Map<Uint8Array, Promise<Image>>;
  /** Settles as each texture is done, in the order that they were asked for. */
  done: Promise<unknown>[];
}

const batchOf = oncePer<LoadContext["readAsset"], TextureBatch>(() => ({
  textures: new Map(),
  images: new Map(),
  done: [],
}));

/**
 * Reads and decodes a texture. On failure it warns, once a path, and leaves `image` out. Ask for all of a model's
 * textures before awaiting any: they load side by side, and their warnings keep the order of the calls.
 */
export function loadTexture(path: string, context: LoadContext): Promise<Texture> {
  const batch = batchOf(context.readAsset);
  if (!batch.textures.has(path)) {
    const texture = loadInTurn(path, batch, context);
    batch.textures.set(path, texture);
    batch.done.push(texture.catch(() => {}));
  }
  return batch.textures.get(path)!;
}

async function loadInTurn(path: string, { images, done }: TextureBatch, context: LoadContext): Promise<Texture> {
  const previous = done.at(-1);
  await done.at(-AT_ONCE);
  context.signal?.throwIfAborted();
  try {
    const bytes = await context.readAsset(path);
    if (!images.has(bytes)) images.set(bytes, decodeTexture(bytes, path, context));
    return { path, image: await images.get(bytes) };
  } catch (error) {
    if (!(error instanceof OdoriError)) throw error;
    // MMD's own ramps are seldom shipped with a model.
    const image = stockToonNamed(path);
    if (image) return { path, image };
    await previous;
    const { message, place: { file } } = error;
    const cause = file === path ? message.slice(file.length + 2) : message;
    const remedy = REMEDIES[error.code];
    context.warn(
      `Texture "${path}" is left out: ${cause}. Its surfaces are drawn without it${remedy ? `; ${remedy}` : ""}`,
    );
    return { path };
  } finally {
    await previous;
  }
}

async function decodeTexture(bytes: Uint8Array, file: string, context: LoadContext): Promise<Image> {
  const image = await context.decodeImage?.(bytes, context.limits);
  await pace();
  return image ?? decodeImage(bytes, { ...context, file });
}
