import { describeForeign, hasSignature } from "../assets/signature.ts";
import { OdoriError } from "../errors.ts";
import type { Image } from "../image.ts";
import type { ReadContext } from "../load_context.ts";
import { decodeBmp } from "./bmp.ts";
import { decodeDds } from "./dds.ts";
import { ImageFile } from "./image_file.ts";
import { decodeJpeg } from "./jpeg.ts";
import { PNG_SIGNATURE } from "./png/chunks.ts";
import { decodePng } from "./png/decode.ts";
import { decodeTga, isTga } from "./tga.ts";

const DECODERS = {
  PNG: decodePng,
  JPEG: decodeJpeg,
  BMP: decodeBmp,
  DDS: decodeDds,
  TGA: decodeTga,
  GIF: async (file: ImageFile) => (await import("./gif.ts")).decodeGif(file),
  WebP: async (file: ImageFile) => (await import("./webp.ts")).decodeWebp(file),
  KTX2: async (file: ImageFile) => (await import("./ktx2/decode.ts")).decodeKtx2(file),
};

/** The format of an image, told by its content. */
export function imageFormat(bytes: Uint8Array): keyof typeof DECODERS | undefined {
  if (hasSignature(bytes, PNG_SIGNATURE)) return "PNG";
  if (hasSignature(bytes, "\xff\xd8\xff")) return "JPEG";
  if (hasSignature(bytes, "BM")) return "BMP";
  if (hasSignature(bytes, "DDS ")) return "DDS";
  if (hasSignature(bytes, "GIF8")) return "GIF";
  if (hasSignature(bytes, "RIFF") && hasSignature(bytes, "WEBP", 8)) return "WebP";
  if (hasSignature(bytes, "\xabKTX 20")) return "KTX2";
  if (isTga(bytes)) return "TGA";
}

/** Decodes an image, whatever its name says that it is. A size past the limit is refused before any allocation. */
export async function decodeImage(bytes: Uint8Array, context: ReadContext): Promise<Image> {
  const format = imageFormat(bytes);
  if (format) return await DECODERS[format](new ImageFile(format, bytes, context));
  const problem = describeForeign(bytes) ?? "is not a PNG, JPEG, BMP, TGA, DDS, GIF, WebP or KTX2 image";
  throw new OdoriError("format", problem, { file: context.file, section: "header", offset: 0 });
}
