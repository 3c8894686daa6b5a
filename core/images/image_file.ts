import { OdoriError } from "../errors.ts";
import { checkLimit } from "../limits.ts";
import type { ReadContext } from "../load_context.ts";

/** An image's bytes, with the checks that every decoder makes before it reads or allocates. */
export class ImageFile {
  readonly view: DataView;

  constructor(readonly format: string, readonly bytes: Uint8Array, readonly context: ReadContext) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  refuse(problem: string, section: string, offset?: number): OdoriError {
    const { file } = this.context;
    return new OdoriError("format", problem, { file, section: `${this.format} ${section}`, offset });
  }

  /** Refuses a file that ends before byte `end`. */
  need(end: number, section: string): void {
    if (end > this.bytes.length) throw this.refuse("ends early", section, this.bytes.length);
  }

  /** Refuses an image with no pixels, or with a side past the limit. */
  checkSize(width: number, height: number): void {
    if (!(width > 0 && height > 0)) throw this.refuse(`has a size of ${width}×${height}`, "header");
    checkLimit("imageSide", Math.max(width, height), this.context);
  }
}
