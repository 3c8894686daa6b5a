import { createTarget } from "../gpu/resources.ts";
import type { Size } from "../gpu/resources.ts";

export const TARGET_FORMAT: GPUTextureFormat = "rgba16float";

/** An image that passes draw to and read. */
export interface Target extends Size {
  readonly view: GPUTextureView;
}

/** Lends targets while a chain is being laid out, so that its memory does not grow with its length. */
export class TargetPool {
  readonly #textures: GPUTexture[] = [];
  readonly #free: Target[] = [];

  constructor(private readonly device: GPUDevice) {}

  /** A target that no pass laid out so far will read again. */
  borrow(size: Size): Target {
    const index = this.#free.findIndex(({ width, height }) => width === size.width && height === size.height);
    return index < 0 ? this.create(size) : this.#free.splice(index, 1)[0];
  }

  /** A target that no other pass draws to, so that it keeps its picture between frames. */
  create({ width, height }: Size): Target {
    const texture = createTarget(this.device, { width, height }, TARGET_FORMAT);
    this.#textures.push(texture);
    return { width, height, view: texture.createView() };
  }

  giveBack(target: Target): void {
    this.#free.push(target);
  }

  dispose(): void {
    for (const texture of this.#textures) texture.destroy();
  }
}
