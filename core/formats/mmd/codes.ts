// The numbers that MMD's files use, for readers and writers alike. In a list, an entry's index is its code.

export const SPHERE_MODES = ["none", "multiply", "add", "subtexture"] as const;
export const BODY_SHAPES = ["sphere", "box", "capsule"] as const;
export const BODY_MODES = ["follow", "drive", "drive-rotation"] as const;

/** A material's flags, from the lowest bit. The three above them are PMX 2.1's vertex colours, points and lines. */
export const MATERIAL_SWITCHES = ["doubleSided", "groundShadow", "castsShadow", "receivesShadow", "edge"] as const;

/** How many bones a vertex lists, for each kind of skinning. */
export const BONE_COUNTS = [1, 2, 4, 2, 4] as const;

export const BoneFlag = {
  tailIsBone: 0x1,
  rotatable: 0x2,
  movable: 0x4,
  visible: 0x8,
  enabled: 0x10,
  ik: 0x20,
  appendLocal: 0x80,
  appendRotation: 0x100,
  appendTranslation: 0x200,
  fixedAxis: 0x400,
  localAxes: 0x800,
  afterPhysics: 0x1000,
  externalParent: 0x2000,
} as const;

/** The four codes after `uv` are the extra UVs. */
export const MorphCode = { group: 0, vertex: 1, bone: 2, uv: 3, material: 8, flip: 9, impulse: 10 } as const;

export const MATERIAL_MORPH_FLOATS = 28;
export const MAX_EXTRA_UVS = 4;
export const STOCK_TOONS = 10;

/** The file name of one of MMD's stock ramps, counted from 0. */
export function stockToonName(index: number): string {
  return `toon${String(index + 1).padStart(2, "0")}.bmp`;
}

export const VMD_SIGNATURE = "Vocaloid Motion Data 0002";
export const VPD_SIGNATURE = "Vocaloid Pose Data file";

/** The widths of a VMD's name fields, in bytes. */
export const VmdField = { signature: 30, model: 20, track: 15, ik: 20 } as const;

/** Bytes 2 and 3 of a bone key's curves, read as one little-endian number, when the key switches physics off. */
export const PHYSICS_OFF = 0x0f63;
