// Each shader is a list of files, which share their declarations.
import caster from "./caster.wgsl" with { type: "text" };
import debug from "./debug.wgsl" with { type: "text" };
import deform from "./deform.wgsl" with { type: "text" };
import deformed from "./deformed.wgsl" with { type: "text" };
import floor from "./floor.wgsl" with { type: "text" };
import frame from "./frame.wgsl" with { type: "text" };
import fullScreen from "./full_screen.wgsl" with { type: "text" };
import glass from "./glass.wgsl" with { type: "text" };
import light from "./light.wgsl" with { type: "text" };
import lines from "./lines.wgsl" with { type: "text" };
import lit from "./lit.wgsl" with { type: "text" };
import material from "./material.wgsl" with { type: "text" };
import outline from "./outline.wgsl" with { type: "text" };
import reduce from "./reduce.wgsl" with { type: "text" };
import shadow from "./shadow.wgsl" with { type: "text" };
import shadowMap from "./shadow_map.wgsl" with { type: "text" };
import skinning from "./skinning.wgsl" with { type: "text" };
import surface from "./surface.wgsl" with { type: "text" };
import toon from "./toon.wgsl" with { type: "text" };
import unlit from "./unlit.wgsl" with { type: "text" };
import vertex from "./vertex.wgsl" with { type: "text" };

const mesh = frame + deformed + vertex + material;

/** The name of a whole shader. */
export type ShaderName = keyof typeof SHADERS;

export const SHADERS = {
  deform: deformed + skinning + deform,
  toon: mesh + shadow + toon,
  lit: mesh + shadow + light + lit,
  unlit: mesh + unlit,
  glass: mesh + shadow + light + glass,
  outline: mesh + outline,
  caster: mesh + caster,
  surface: mesh + surface,
  debug: mesh + debug,
  floor: frame + deformed + shadow + floor,
  lines: frame + lines,
  shadowMap: frame + fullScreen + shadowMap,
  reduce: fullScreen + reduce,
};
