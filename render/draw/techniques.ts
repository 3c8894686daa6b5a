// The ways in which passes draw a part. Each gives the pipeline's state, or nothing if it does not draw that part.
import { FADED, MIRRORED } from "../instances/renderable.ts";
import type { PipelineState } from "../gpu/pipelines.ts";
import type { Flags } from "../gpu/specialise.ts";
import type { Part } from "../models/part.ts";

/** `lighting` has the flags that every shader of the pass gets. */
export type Technique = (part: Part, variant: number, lighting?: Flags) => PipelineState | undefined;

/** Whether what lies behind a part may show through it. */
export function isBlended({ blends }: Part, variant: number): boolean {
  return blends || (variant & FADED) !== 0;
}

/** How a part's primitives are assembled and culled. */
export function primitiveOf({ material: { topology, doubleSided } }: Part, variant: number): GPUPrimitiveState {
  return { topology, cullMode: doubleSided ? "none" : "back", frontFace: variant & MIRRORED ? "cw" : "ccw" };
}

/**
 * The material itself under `shadows`, the flags of shadow.wgsl: one technique for its back faces, and one for the rest.
 * They are apart only where a surface that writes no depth would show its own back in patches.
 */
export function shaded(shadows: Flags): Technique[] {
  const isTwoPass = (part: Part, variant: number): boolean =>
    part.material.doubleSided && part.material.topology === "triangle-list" && !writesDepth(part, variant);
  const state = (part: Part, variant: number, lighting: Flags = {}, culling: GPUPrimitiveState = {}): PipelineState => {
    const { shading, color, material } = part, toon = shading === "toon";
    const receives = material.receivesShadow && (toon ? color.RAMP || color.ACCESSORY : shading !== "unlit");
    const toonNormal = color.RAMP || color.ACCESSORY || color.HIGHLIGHT || color.SPHERE_ADD || color.SPHERE_MULTIPLY;
    const RELIT = (toon || shading === "mtoon") && (lighting.LAMPS || lighting.ENVIRONMENT);
    const NORMAL = toon ? toonNormal || RELIT : shading !== "unlit";
    const flags = {
      ...color,
      ...perVertexFlags(part),
      ...receives && shadows,
      RELIT,
      RECEIVES: material.receivesShadow,
    };
    return {
      shader: shading,
      flags: { ...flags, [shading.toUpperCase()]: true, COLOR: true, TINT: true, NORMAL },
      primitive: { ...primitiveOf(part, variant), ...culling },
      blend: isBlended(part, variant),
      depth: { depthWriteEnabled: writesDepth(part, variant) },
    };
  };
  return [
    (part, variant, lighting) =>
      isTwoPass(part, variant) ? state(part, variant, lighting, { cullMode: "front" }) : undefined,
    (part, variant, lighting) => state(part, variant, lighting, isTwoPass(part, variant) ? { cullMode: "back" } : {}),
  ];
}

/** MMD works its light out at each vertex, which a normal map rules out. */
function perVertexFlags({ followsMmd, color }: Part): Flags {
  if (!followsMmd || color.NORMAL_MAP) return {};
  return { PER_VERTEX: true, HIGHLIGHT: false, VERTEX_HIGHLIGHT: color.HIGHLIGHT };
}

/** MMD's materials write depth even where they blend, and models are made for that. */
function writesDepth(part: Part, variant: number): boolean {
  return part.shading === "toon" || !isBlended(part, variant) ||
    part.shading === "mtoon" && (!part.blends || !!part.material.mtoon?.writesDepth);
}

/** The depth of a blended surface where it is opaque, so that what lies behind it there cannot be drawn over it. */
export const solidDepth: Technique = (part, variant) => {
  const { shading, blends, coverage, material } = part;
  if (!blends || !coverage.HOLES || material.additive || shading !== "lit" && shading !== "unlit") return;
  const flags = { ...coverage, TWO_TAPS: part.color.TWO_TAPS, MORPHED_COLORS: part.color.MORPHED_COLORS, COLOR: true };
  return {
    shader: "caster",
    flags: { ...flags, SOLID_DEPTH: true },
    primitive: primitiveOf(part, variant),
    blend: true,
  };
};

/** The back faces, pushed out along their normals. MMD's edge shows through the texture's cut-outs. */
export const outlined: Technique = (part, variant, lighting = {}) => {
  if (part.outline === "none") return;
  const hull = hullOf(part, variant);
  if (part.shading !== "mtoon") return hull;
  // MToon's outline takes on the light and the colour of its surface.
  const shading = {
    MTOON: true,
    MTOON_OUTLINE: true,
    TINT: true,
    NORMAL: true,
    RELIT: lighting.LAMPS || lighting.ENVIRONMENT,
  };
  return { ...hull, shader: "mtoon", flags: { ...hull.flags, ...part.color, ...shading } };
};

function hullOf(part: Part, variant: number): PipelineState {
  const EDGE_IN_METRES = part.shading === "mtoon" && !!part.material.mtoon?.outlineInMetres;
  const cutOuts = part.followsMmd && !part.coverage.MASK ? {} : part.coverage;
  return {
    shader: "outline",
    flags: {
      ...cutOuts,
      MMD_EDGE: part.followsMmd,
      OUTLINE: true,
      EDGE_IN_METRES,
      EDGE_NORMALS: part.hasEdgeNormals,
      COLOR: true,
    },
    primitive: { ...primitiveOf(part, variant), cullMode: "front" },
    blend: part.outline === "blended" || isBlended(part, variant),
    depth: { depthCompare: "greater" },
  };
}

/** Into a shadow map. The slope bias covers the filter's reach, which keeps grazing light free of acne. */
export const casting: Technique = (part, variant) => {
  if (!part.material.castsShadow || part.material.topology !== "triangle-list") return;
  const PALE = part.shading === "glass";
  return {
    shader: "caster",
    flags: { ...part.coverage, PALE, COLOR: PALE || part.coverage.MASK || isBlended(part, variant) },
    depth: { depthBiasSlopeScale: -2.5 },
  };
};

/** Flattened on to the ground along the sun's rays. */
export const flattened: Technique = ({ material, coverage }) => {
  if (!material.groundShadow || material.topology !== "triangle-list") return;
  return {
    shader: "caster",
    flags: { ...coverage, GROUND: true, COLOR: true },
    blend: true,
    depth: { depthCompare: "greater" },
  };
};

/** Into the surface image. */
export const surfaced: Technique = (part, variant) => ({
  shader: "surface",
  flags: { ...part.coverage, ...normalFlags(part), COLOR: true },
  primitive: primitiveOf(part, variant),
});

/** The outline, into the surface image. */
export const surfacedOutline: Technique = (part, variant) => {
  const state = part.outline === "none" ? undefined : hullOf(part, variant);
  return state && { ...state, shader: "surface", flags: { ...state.flags, NORMAL: true }, blend: false };
};

/** The back faces of glass, into a surface image of their own. */
export const glassBack: Technique = (part, variant) => {
  if (part.shading !== "glass") return;
  return {
    shader: "surface",
    flags: { BACK_FACES: true, NORMAL: true, COLOR: true },
    primitive: { ...primitiveOf(part, variant), cullMode: "front" },
  };
};

/** The flags that give a shader the part's normal, bent by its normal map. */
export function normalFlags({ color: { NORMAL_MAP }, coverage }: Part): Flags {
  return { NORMAL: true, NORMAL_MAP, UV: NORMAL_MAP || coverage.UV };
}
