import { OdoriError } from "../../mod.ts";
import { EVENT_BYTES, readEvent } from "./events.ts";
import type { WindowEvent } from "./events.ts";
import { cString, openSdl, sdlError } from "./sdl.ts";
import type { Sdl } from "./sdl.ts";
import { WindowCanvas } from "./window_canvas.ts";
import type { SurfaceOptions } from "./window_canvas.ts";

const INIT_VIDEO = 0x20;
const CENTRED = 0x2fff0000;
const RESIZABLE = 0x20;
const HIGH_DENSITY = 0x2000;
const Subsystem = { windows: 1, x11: 2, cocoa: 4, wayland: 6 };
/** SDL_SysWMinfo: a version, the subsystem at byte 4, and that subsystem's handles from byte 8. */
const WM_INFO_BYTES = 72;

type WindowSize = { width: number; height: number };
type Handles = Omit<SurfaceOptions, keyof WindowSize>;

/** A desktop window, from SDL2. */
export class NativeWindow implements Disposable {
  readonly #sdl: Sdl = openSdl();
  readonly #window: Deno.PointerValue;
  readonly #event = new Uint8Array(EVENT_BYTES);

  constructor(title: string, { width, height }: WindowSize) {
    const { symbols } = this.#sdl;
    // Ctrl-C stays the program's to handle.
    symbols.SDL_SetHint(cString("SDL_NO_SIGNAL_HANDLERS"), cString("1"));
    this.#window = symbols.SDL_Init(INIT_VIDEO) === 0
      ? symbols.SDL_CreateWindow(cString(title), CENTRED, CENTRED, width, height, RESIZABLE | HIGH_DENSITY)
      : null;
    if (!this.#window) throw sdlError(this.#sdl, "open a window");
  }

  set title(title: string) {
    this.#sdl.symbols.SDL_SetWindowTitle(this.#window, cString(title));
  }

  /** In the units of drags. */
  get size(): WindowSize {
    return this.#measure(this.#sdl.symbols.SDL_GetWindowSize);
  }

  /** More than `size` on a dense screen. */
  get pixels(): WindowSize {
    const { SDL_GetWindowSizeInPixels, SDL_GetWindowSize } = this.#sdl.symbols;
    return this.#measure(SDL_GetWindowSizeInPixels ?? SDL_GetWindowSize);
  }

  /** Something for a stage to draw on. */
  createCanvas(): WindowCanvas {
    return new WindowCanvas({ ...this.#handles(), ...this.pixels });
  }

  /** What has happened since the last call. */
  *events(): Generator<WindowEvent> {
    while (this.#sdl.symbols.SDL_PollEvent(this.#event)) {
      const event = readEvent(this.#event);
      if (event) yield event;
    }
  }

  /** The window is only hidden. Deno frees a surface when it sees fit, and crashes if its window has gone by then. */
  [Symbol.dispose](): void {
    this.#sdl.symbols.SDL_HideWindow(this.#window);
  }

  #measure(getSize: Sdl["symbols"]["SDL_GetWindowSize"]): WindowSize {
    const width = new Int32Array(1), height = new Int32Array(1);
    getSize(this.#window, width, height);
    return { width: Math.max(width[0], 1), height: Math.max(height[0], 1) };
  }

  #handles(): Handles {
    const { symbols } = this.#sdl;
    const info = new Uint8Array(WM_INFO_BYTES);
    symbols.SDL_GetVersion(info);
    symbols.SDL_GetWindowWMInfo(this.#window, info);
    const [first, second, third] = [...new BigUint64Array(info.buffer, 8, 3)].map(Deno.UnsafePointer.create);
    switch (new Int32Array(info.buffer)[1]) {
      case Subsystem.x11:
        return { system: "x11", displayHandle: first, windowHandle: second };
      case Subsystem.wayland:
        return { system: "wayland", displayHandle: first, windowHandle: second };
      case Subsystem.windows:
        return { system: "win32", windowHandle: first, displayHandle: third };
      case Subsystem.cocoa:
        return { system: "cocoa", windowHandle: first, displayHandle: symbols.SDL_Metal_CreateView!(this.#window) };
      default:
        // With no desktop, SDL falls back on a window that exists only in memory.
        throw new OdoriError("dependency", "Cannot open a window: there is no desktop. Is DISPLAY set?");
    }
  }
}
