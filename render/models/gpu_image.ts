import type { Image } from "../../core/image.ts";
import type { Shareable } from "../gpu/shared_cache.ts";
import { mipmaps } from "./mipmaps.ts";

/** An image on the GPU, with its mipmaps. */
export interface GpuImage extends Shareable {
  readonly texture: GPUTexture;
}

/** Uploads an image, leaving out the mipmap levels that are too large for the device. */
export function uploadImage(device: GPUDevice, image: Image): GpuImage {
  const limit = device.limits.maxTextureDimension2D;
  const levels = mipmaps(image).filter(({ width, height }) => width <= limit && height <= limit);
  const texture = device.createTexture({
    size: [levels[0].width, levels[0].height],
    format: "rgba8unorm",
    viewFormats: ["rgba8unorm-srgb"],
    mipLevelCount: levels.length,
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  levels.forEach(({ width, height, data }, mipLevel) => {
    const bytes = data as Uint8Array<ArrayBuffer>;
    device.queue.writeTexture({ texture, mipLevel }, bytes, { bytesPerRow: width * 4 }, [width, height]);
  });
  return { texture, bytes: levels.reduce((sum, { data }) => sum + data.length, 0), destroy: () => texture.destroy() };
}
