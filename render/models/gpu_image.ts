import type { Image } from "../../core/image.ts";
import type { Shareable } from "../gpu/shared_cache.ts";
import { mipmaps } from "./mipmaps.ts";

/** Room on the GPU for an image and its mipmaps. */
export interface GpuImage extends Shareable {
  readonly texture: GPUTexture;
}

/** Makes room for an image, leaving out the mipmap levels that are too large for the device. */
export function createGpuImage(device: GPUDevice, { width, height }: Image): GpuImage {
  const sizes: number[][] = [];
  for (let level = 0; Math.max(width, height) >> level > 0; level++) {
    const size = [width, height].map((side) => Math.max(1, side >> level));
    if (Math.max(...size) <= device.limits.maxTextureDimension2D) sizes.push(size);
  }
  const texture = device.createTexture({
    size: sizes[0],
    format: "rgba8unorm",
    viewFormats: ["rgba8unorm-srgb"],
    mipLevelCount: sizes.length,
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  return { texture, bytes: sizes.reduce((sum, [x, y]) => sum + x * y * 4, 0), destroy: () => texture.destroy() };
}

/** Writes an image's `mipmaps` into the room that was made for it. */
export function fillGpuImage(device: GPUDevice, { texture }: GpuImage, levels: Image[]): void {
  levels.slice(-texture.mipLevelCount).forEach(({ width, height, data }, mipLevel) => {
    const bytes = data as Uint8Array<ArrayBuffer>;
    device.queue.writeTexture({ texture, mipLevel }, bytes, { bytesPerRow: width * 4 }, [width, height]);
  });
}

/** Both at once. */
export function uploadImage(device: GPUDevice, image: Image): GpuImage {
  const target = createGpuImage(device, image);
  fillGpuImage(device, target, mipmaps(image));
  return target;
}
