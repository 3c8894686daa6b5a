import { OdoriError } from "../../core/errors.ts";
import type { Gpu } from "./device.ts";
import { DEPTH_FORMAT, SAMPLES } from "./layouts.ts";
import { createTarget } from "./resources.ts";
import type { Size } from "./resources.ts";

/** Throws unless an image of this size can be drawn at `supersample` times its size. */
export function checkSize({ limits }: GPUDevice, { width, height }: Size, supersample = 1): void {
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
    throw new OdoriError("usage", `An image's size must be whole numbers above 0, not ${width}×${height}`);
  }
  // Rows that are read back are padded to 256 bytes.
  if (
    Math.ceil(width / 64) * 256 * height > limits.maxBufferSize &&
    Math.max(width, height) <= limits.maxTextureDimension2D
  ) {
    throw new OdoriError("limit", `Cannot draw ${width}×${height}: the GPU cannot read back so many pixels`);
  }
  if (Math.max(width, height) * supersample <= limits.maxTextureDimension2D) return;
  const size = `${width}×${height}${supersample > 1 ? ` supersampled ${supersample} times` : ""}`;
  throw new OdoriError("limit", `Cannot draw ${size}: the GPU allows ${limits.maxTextureDimension2D} pixels a side`);
}

/** Multisampled colour and depth, and the picture that they resolve to: gamma-encoded and premultiplied. */
export class SceneTarget implements Size {
  readonly width: number;
  readonly height: number;
  readonly picture: GPUTexture;
  readonly view: GPUTextureView;
  readonly depths: GPUTextureView;
  readonly samples: GPUTextureView;
  readonly #textures: readonly GPUTexture[];

  constructor({ device, format }: Pick<Gpu, "device" | "format">, size: Size) {
    checkSize(device, size);
    this.width = size.width;
    this.height = size.height;
    this.picture = createTarget(device, size, format);
    this.#textures = [this.picture, ...[format, DEPTH_FORMAT].map((each) => createTarget(device, size, each, SAMPLES))];
    [this.view, this.samples, this.depths] = this.#textures.map((texture) => texture.createView());
  }

  /** Begins a pass that clears the picture to `clearValue`. */
  begin(encoder: GPUCommandEncoder, clearValue: readonly number[], keepsDepths = false): GPURenderPassEncoder {
    return encoder.beginRenderPass({
      colorAttachments: [
        {
          view: this.samples,
          resolveTarget: this.view,
          clearValue: [...clearValue],
          loadOp: "clear",
          storeOp: "discard",
        },
      ],
      depthStencilAttachment: clearedDepth(this.depths, keepsDepths),
    });
  }

  destroy(): void {
    for (const texture of this.#textures) texture.destroy();
  }
}

/** A depth attachment that starts as far away as can be. */
export function clearedDepth(view: GPUTextureView, isKept: boolean): GPURenderPassDepthStencilAttachment {
  return { view, depthClearValue: 0, depthLoadOp: "clear", depthStoreOp: isKept ? "store" : "discard" };
}
