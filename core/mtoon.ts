import type { Vec3 } from "./math.ts";

/**
 * What VRM's MToon adds to a material. Colours are linear. Its own maps take the places of those that it has no use
 * for: `specularMap` multiplies `shade`, the red of `metallicRoughnessMap` adds to `shift`, `sphereMap` is the matcap,
 * `toonMap` multiplies the rim, and the blue of `occlusionMap` masks the movement of the UVs.
 */
export interface MToon {
  /** The colour of the side away from the light. */
  shade: Vec3;
  /** Added to N·L: at 1 nearly all is lit, and at -1 all is in shade. */
  shift: number;
  /** Multiplies the shift's map. */
  shiftMapScale: number;
  /** 0 blends light into shade all the way round, and 1 is a hard edge. */
  toony: number;
  /** Multiplies the matcap, which is added. */
  matcap: Vec3;
  /** The colour that is added where the surface turns from the eye. */
  rim: Vec3;
  /** The exponent that narrows the rim. */
  rimPower: number;
  /** Widens the rim. */
  rimLift: number;
  /** 0 leaves the rim and the matcap glowing, and 1 multiplies them by the light. */
  rimLighting: number;
  /** 0 leaves the outline its own colour, and 1 multiplies that by the surface's. */
  outlineLighting: number;
  /** Whether `edgeSize` is in metres, and not in pixels. */
  outlineInMetres: boolean;
  /** How far the UVs move in a second. */
  uvScroll: [number, number];
  /** How far they turn in a second, in radians. */
  uvSpin: number;
  /** What they turn about. */
  uvPivot: [number, number];
  /** Whether it hides what is drawn after it, even where it blends. */
  writesDepth: boolean;
}

/** The specification's defaults, changed by `parts`. */
export function completeMToon(parts: Partial<MToon> = {}): MToon {
  return {
    shade: [0, 0, 0],
    shift: 0,
    shiftMapScale: 1,
    toony: 0.9,
    matcap: [1, 1, 1],
    rim: [0, 0, 0],
    rimPower: 5,
    rimLift: 0,
    rimLighting: 1,
    outlineLighting: 1,
    outlineInMetres: false,
    uvScroll: [0, 0],
    uvSpin: 0,
    uvPivot: [0.5, 0.5],
    writesDepth: false,
    ...parts,
  };
}

/** Where the changes to MToon's colours lie among a material morph's values: in the ambient colour and the tints. */
export const MTOON_MORPH_PLACES = { rim: 8, emission: 16, matcap: 20, shade: 24 } as const;
