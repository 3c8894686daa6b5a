import type { Canvas } from "../../mod.ts";
import { isSurfaceStatus, SteadyContext } from "./steady_context.ts";

export type SurfaceOptions = ConstructorParameters<typeof Deno.UnsafeWindowSurface>[0];

/** A window's surface, made only when its context is asked for: Deno cannot make one before it has an adapter. */
export class WindowCanvas implements Canvas {
  readonly #options: SurfaceOptions;
  #surface?: Deno.UnsafeWindowSurface;
  #context?: SteadyContext;

  constructor(options: SurfaceOptions) {
    this.#options = options;
  }

  get width(): number {
    return (this.#surface ?? this.#options).width;
  }

  set width(width: number) {
    (this.#surface ?? this.#options).width = width;
  }

  get height(): number {
    return (this.#surface ?? this.#options).height;
  }

  set height(height: number) {
    (this.#surface ?? this.#options).height = height;
  }

  getContext(kind: "webgpu"): unknown {
    this.#surface ??= new Deno.UnsafeWindowSurface(this.#options);
    return this.#context ??= new SteadyContext(this.#surface.getContext(kind) as GPUCanvasContext, this);
  }

  /** Shows what has been drawn, and tells whether it could. */
  present(): boolean {
    if (!this.#context?.isOnScreen) return false;
    try {
      this.#surface!.present();
      return true;
    } catch (error) {
      if (!isSurfaceStatus(error)) throw error;
      return false;
    }
  }
}
