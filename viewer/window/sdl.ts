import { OdoriError } from "../../mod.ts";

const SYMBOLS = {
  SDL_SetHint: { parameters: ["buffer", "buffer"], result: "i32" },
  SDL_Init: { parameters: ["u32"], result: "i32" },
  SDL_GetError: { parameters: [], result: "pointer" },
  SDL_GetVersion: { parameters: ["buffer"], result: "void" },
  SDL_CreateWindow: { parameters: ["buffer", "i32", "i32", "i32", "i32", "u32"], result: "pointer" },
  SDL_HideWindow: { parameters: ["pointer"], result: "void" },
  SDL_SetWindowTitle: { parameters: ["pointer", "buffer"], result: "void" },
  SDL_GetWindowSize: { parameters: ["pointer", "buffer", "buffer"], result: "void" },
  SDL_GetWindowSizeInPixels: { parameters: ["pointer", "buffer", "buffer"], result: "void", optional: true },
  SDL_GetWindowWMInfo: { parameters: ["pointer", "buffer"], result: "i32" },
  SDL_Metal_CreateView: { parameters: ["pointer"], result: "pointer", optional: true },
  SDL_PollEvent: { parameters: ["buffer"], result: "i32" },
} as const;

export type Sdl = Deno.DynamicLibrary<typeof SYMBOLS>;

const SYSTEMS: Record<string, { files: string[]; remedy: string }> = {
  darwin: {
    files: ["", "/opt/homebrew/lib/", "/usr/local/lib/"].map((folder) => `${folder}libSDL2-2.0.0.dylib`),
    remedy: "Run `brew install sdl2`",
  },
  windows: { files: ["SDL2.dll"], remedy: "Put SDL2.dll from libsdl.org in a folder on PATH" },
  linux: {
    files: ["libSDL2-2.0.so.0"],
    remedy: "Run `sudo apt-get install libsdl2-2.0-0` (on Fedora `dnf install SDL2`, on Arch `pacman -S sdl2`)",
  },
};

/** Opens SDL2: the file that `ODORI_SDL2` names, or else the system's. */
export function openSdl(): Sdl {
  const { files, remedy } = SYSTEMS[Deno.build.os] ?? SYSTEMS.linux;
  const chosen = Deno.env.get("ODORI_SDL2");
  let cause: unknown;
  for (const file of chosen ? [chosen] : files) {
    try {
      return Deno.dlopen(file, SYMBOLS);
    } catch (error) {
      if (error instanceof Deno.errors.NotCapable) throw error;
      cause = error;
    }
  }
  const problem = `A window needs SDL2, and ${chosen ?? files[0]} could not be loaded`;
  throw new OdoriError("dependency", `${problem}. ${remedy}, or set ODORI_SDL2 to the library's path.`, { cause });
}

/** The error for an SDL call that has just failed. */
export function sdlError({ symbols }: Sdl, action: string): OdoriError {
  return new OdoriError(
    "dependency",
    `Cannot ${action}: ${Deno.UnsafePointerView.getCString(symbols.SDL_GetError()!)}`,
  );
}

export function cString(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(`${text}\0`);
}
