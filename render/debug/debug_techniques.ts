import { normalFlags, primitiveOf } from "../draw/techniques.ts";
import type { Technique } from "../draw/techniques.ts";
import { instanceLayout } from "../gpu/layouts.ts";
import type { PipelineState } from "../gpu/pipelines.ts";
import type { Flags } from "../gpu/specialise.ts";
import type { DebugView } from "../../core/view.ts";
import { SEGMENT_FLOATS } from "./gizmos.ts";

const ON_TOP = { depthCompare: "always", depthWriteEnabled: false } as const;

/** Lines over everything else. */
export const LINES: PipelineState = {
  shader: "lines",
  buffers: [instanceLayout(SEGMENT_FLOATS / 4)],
  primitive: { topology: "triangle-strip" },
  depth: ON_TOP,
};

/** The shadow maps, over the whole image. */
export const SHADOW_MAPS: PipelineState = { shader: "shadowMap", buffers: [], depth: ON_TOP };

/** The surfaces, cut out as their materials are, in the colour that `flags` choose in debug.wgsl. */
function solid(flags: Flags, bias?: PipelineState["depth"]): Technique {
  return (part, variant) => ({
    shader: "debug",
    flags: { ...part.coverage, ...normalFlags(part), ...flags },
    primitive: primitiveOf(part, variant),
    // WebGPU allows a bias only on triangles.
    depth: part.material.topology === "triangle-list" ? bias : undefined,
  });
}

/** Only the vertices or the edges. */
function sketched(topology: GPUPrimitiveTopology, ink: Flags): Technique {
  return ({ material }) => ({
    shader: "debug",
    flags: ink,
    blend: true,
    depth: { depthWriteEnabled: false },
    primitive: { topology: material.topology === "point-list" ? "point-list" : topology },
  });
}

/** Under a wireframe, it hides the far edges. It stands back a little, so as not to hide the near ones. */
export const WIRE_BACKING = [solid({ CLAY_VIEW: true }, { depthBiasSlopeScale: -2, depthBias: -16 })];

function techniquesWith(ink: Flags): Record<DebugView, Technique[]> {
  const painted = solid({ PAINT_VIEW: true, VERTEX_COLORS: true }), clay = solid({ CLAY_VIEW: true });
  return {
    "points": [sketched("point-list", ink)],
    "wireframe": [sketched("line-list", { WIRE_INK: true })],
    "silhouette": [solid(ink)],
    "normals": [solid({ NORMALS_VIEW: true })],
    "depth": [solid({ DEPTH_VIEW: true })],
    "bones": [painted],
    "weights": [painted],
    "skeleton": [clay],
    "bodies": [clay],
    "shadow-map": [],
  };
}

/** How each view draws meshes, on a light background and on a dark one. */
export const DEBUG_TECHNIQUES = {
  light: techniquesWith({ BLACK_INK: true }),
  dark: techniquesWith({ WHITE_INK: true }),
};
