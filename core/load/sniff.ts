import { describeForeign, hasSignature } from "../assets/signature.ts";
import { OdoriError } from "../errors.ts";
import { decodeText } from "../formats/text.ts";
import { imageFormat } from "../images/decode.ts";

export type ModelFormat = "pmx" | "pmd" | "x" | "gltf" | "obj";
export type MotionFormat = "vmd" | "vpd" | "bvh" | "fbx";
export type Format = ModelFormat | MotionFormat;

/** Enough to get past the licence at the top of an OBJ. */
const HEAD_BYTES = 2 ** 16;

const SIGNATURES: [string, Format][] = [
  ["PMX", "pmx"],
  ["Pmx", "pmx"],
  ["Pmd", "pmd"],
  ["Vocaloid Motion", "vmd"],
  ["xof ", "x"],
  ["glTF", "gltf"],
  ["Kaydara FBX", "fbx"],
];

const TEXT_PATTERNS: [RegExp, Format][] = [
  [/^\s*Vocaloid\s+Pose\s+Data/i, "vpd"],
  [/^\s*xof\s*\d{4}\s*txt/i, "x"],
  [/^\s*HIERARCHY(\s|$)/i, "bvh"],
  [/^; FBX \d|^FBXHeaderExtension:/m, "fbx"],
  [/^\s*\{/, "gltf"],
  [/^[ \t]*(v[ \t]+[-+.\d]|mtllib[ \t])/im, "obj"],
];

/** The format of a model or motion, told by its content. Anything else is refused, saying what it is if we know. */
export function sniffFormat(bytes: Uint8Array, file: string): Format {
  const refuse = (problem: string): never => {
    throw new OdoriError("format", problem, { file, section: "header", offset: 0 });
  };
  const signed = SIGNATURES.find(([signature]) => hasSignature(bytes, signature));
  if (signed) return signed[1];
  const foreign = describeForeign(bytes);
  if (foreign) refuse(foreign);

  const head = decodeText(bytes.subarray(0, HEAD_BYTES));
  const isText = !/\0[^\0]/.test(head);
  const written = isText && TEXT_PATTERNS.find(([pattern]) => pattern.test(head));
  if (written) return written[1];
  // After text, since UTF-16 can look like a TGA's header.
  const image = imageFormat(bytes);
  if (image) refuse(`is a ${image} image, not a model or a motion`);
  if (SIGNATURES.some(([signature]) => bytes.length < signature.length && signature.startsWith(head))) {
    refuse("ends early");
  }
  // OBJ has no signature, and its first vertex may come late.
  if (isText && /\.obj$/i.test(file)) return "obj";
  return refuse("is not a PMX, PMD, .x, glTF or OBJ model, a VMD, VPD, VRMA, BVH or FBX motion, or a zip");
}
