import type { Image } from "../../core/image.ts";

/** WebGPU copies rows to buffers in multiples of this many bytes. */
const ROW_ALIGNMENT = 256;

/** Copies pictures back from the GPU. Each read in flight has a buffer of its own, which the next ones reuse. */
export class Readback {
  readonly #device: GPUDevice;
  readonly #idle: GPUBuffer[] = [];
  #mapLast?: () => void;

  constructor(device: GPUDevice) {
    this.#device = device;
  }

  /** Queues the copy at once. `picture` is premultiplied, and the image has straight alpha. */
  read(picture: GPUTexture): Promise<Image> {
    const image = this.readLater(picture, []);
    this.flush();
    return image;
  }

  /**
   * The same behind `commands`, but the image comes only after the next read or `flush`. In Deno, asking for it holds
   * the thread until the GPU is idle. So that is put off until the next frame is ready to be submitted.
   */
  async readLater(picture: GPUTexture, commands: GPUCommandBuffer[]): Promise<Image> {
    const { width, height, format } = picture;
    const bytesPerRow = Math.ceil(width * 4 / ROW_ALIGNMENT) * ROW_ALIGNMENT;
    const buffer = this.#take(bytesPerRow * height);
    const encoder = this.#device.createCommandEncoder();
    encoder.copyTextureToBuffer({ texture: picture }, { buffer, bytesPerRow }, [width, height]);
    const copy = encoder.finish();
    this.flush();
    this.#device.queue.submit([...commands, copy]);

    await new Promise((resolve) => this.#mapLast = () => resolve(buffer.mapAsync(GPUMapMode.READ)));
    const rows = new Uint32Array(buffer.getMappedRange()), stride = bytesPerRow / 4;
    const pixels = new Uint32Array(width * height);
    for (let y = 0; y < height; y++) pixels.set(rows.subarray(y * stride, y * stride + width), y * width);
    buffer.unmap();
    this.#idle.push(buffer);

    if (format === "bgra8unorm") swapRedAndBlue(pixels);
    straighten(pixels);
    return { width, height, data: new Uint8Array(pixels.buffer) };
  }

  flush(): void {
    this.#mapLast?.();
    this.#mapLast = undefined;
  }

  #take(size: number): GPUBuffer {
    for (let buffer; (buffer = this.#idle.pop());) {
      if (buffer.size === size) return buffer;
      buffer.destroy();
    }
    return this.#device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  }
}

function swapRedAndBlue(pixels: Uint32Array): void {
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at];
    pixels[at] = pixel & 0xff00ff00 | (pixel & 0xff) << 16 | pixel >> 16 & 0xff;
  }
}

function straighten({ buffer }: Uint32Array): void {
  const pixels = new Int32Array(buffer), bytes = new Uint8ClampedArray(buffer);
  for (let at = 0; at < pixels.length; at++) {
    const alpha = pixels[at] >>> 24;
    if (alpha === 255) continue;
    if (alpha === 0) pixels[at] = 0;
    else for (let channel = 0; channel < 3; channel++) bytes[at * 4 + channel] *= 255 / alpha;
  }
}
