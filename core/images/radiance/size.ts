import { checkLimit } from "../../limits.ts";
import type { ImageFile } from "../image_file.ts";

/** Refuses a panorama with no texels, with a side past the limit, or whose floats would pass the limit on bytes. */
export function checkRadianceSize(file: ImageFile, width: number, height: number): void {
  file.checkSize(width, height);
  checkLimit("bytes", width * height * 12, { ...file.context, section: `${width}×${height} texels, decoded` });
}
