import type { Image } from "./image.ts";
import type { Limits } from "./limits.ts";

/** What a format's reader is given besides its bytes. */
export interface ReadContext {
  /** The file's name, for messages. */
  readonly file: string;
  readonly limits: Limits;
  /** Reports something that was mended or left out. The loader collects these as `warnings`. */
  warn(message: string): void;
}

/** A context for formats that refer to other files. */
export interface LoadContext extends ReadContext {
  /**
   * Reads a file that the model names, such as a texture, an MTL or a glTF buffer. `reference` is relative to the
   * model, in any letter case and with either slash. Rejects with an `io` error that says why when the file is
   * missing or may not be read; the reader decides whether that is fatal or only worth a warning.
   */
  readAsset(reference: string): Promise<Uint8Array>;
  /** As in `LoadOptions`. */
  decodeImage?(bytes: Uint8Array, limits: Limits): Promise<Image | undefined>;
  readonly signal?: AbortSignal;
}
