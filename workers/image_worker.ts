// The entry of a worker that decodes textures.
import type { Image } from "../core/image.ts";
import { decodeImage } from "../core/images/decode.ts";
import type { Limits } from "../core/limits.ts";
import { expose, transfer } from "./comlink.ts";
import { Service } from "./worker_link.ts";

export class ImageService extends Service {
  /** Gives nothing for a file of which anything has to be said: the loader says that, with the file's name. */
  async decode(bytes: Uint8Array, limits: Limits): Promise<Image | undefined> {
    let isSound = true;
    const image = await decodeImage(bytes, { file: "", limits, warn: () => isSound = false }).catch(() => undefined);
    return image && isSound ? transfer(image, [image.data.buffer]) : undefined;
  }
}

expose(new ImageService());
