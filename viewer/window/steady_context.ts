/** The part of a surface's context that is needed. */
type SurfaceContext = Pick<GPUCanvasContext, "configure" | "unconfigure" | "getCurrentTexture">;

/**
 * A window's context that always has a texture to draw on, as a page's does. Deno throws while the surface is outdated,
 * which configuring it again mends, or occluded, when the frame goes to a spare texture and is not shown.
 */
export class SteadyContext {
  /** Whether the last texture was the window's own. */
  isOnScreen = false;
  readonly #context: SurfaceContext;
  readonly #size: { width: number; height: number };
  #configuration?: GPUCanvasConfiguration;
  #spare?: GPUTexture;

  constructor(context: SurfaceContext, size: { width: number; height: number }) {
    this.#context = context;
    this.#size = size;
  }

  configure(configuration: GPUCanvasConfiguration): void {
    this.#context.configure(this.#configuration = configuration);
  }

  unconfigure(): void {
    this.#spare?.destroy();
    this.#context.unconfigure();
  }

  getCurrentTexture(): GPUTexture {
    this.#spare?.destroy();
    let texture = this.#acquire();
    if (!texture) {
      this.#context.configure(this.#configuration!);
      texture = this.#acquire();
    }
    this.isOnScreen = !!texture;
    const { device, format, usage = GPUTextureUsage.RENDER_ATTACHMENT } = this.#configuration!;
    this.#spare = texture
      ? undefined
      : device.createTexture({ size: [this.#size.width, this.#size.height], format, usage });
    return texture ?? this.#spare!;
  }

  #acquire(): GPUTexture | undefined {
    try {
      return this.#context.getCurrentTexture();
    } catch (error) {
      if (!isSurfaceStatus(error)) throw error;
    }
  }
}

/** Whether an error says only that the surface cannot take a frame at present. */
export function isSurfaceStatus(error: unknown): boolean {
  return /surface status|outdated|occluded|time ?out|surface.* lost/i.test(String(error));
}
