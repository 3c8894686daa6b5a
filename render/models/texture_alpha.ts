import type { Material } from "../../core/material.ts";
import type { Model } from "../../core/model.ts";
import { pixelsOf } from "./mipmaps.ts";

/** Whether a material's texture is less than opaque anywhere. */
export function usesAlpha({ textures }: Model, material: Material): boolean {
  const pixels = pixelsOf(textures[material.texture].image!);
  for (let at = 0; at < pixels.length; at++) if (pixels[at] >>> 24 !== 255) return true;
  return false;
}
