// Each shader is a list of files, which share their declarations.
import brdf from "./brdf.wgsl" with { type: "text" };
import caster from "./caster.wgsl" with { type: "text" };
import debug from "./debug.wgsl" with { type: "text" };
import deform from "./deform.wgsl" with { type: "text" };
import deformed from "./deformed.wgsl" with { type: "text" };
import environment from "./environment.wgsl" with { type: "text" };
import floor from "./floor.wgsl" with { type: "text" };
import floorMaterial from "./floor_material.wgsl" with { type: "text" };
import frame from "./frame.wgsl" with { type: "text" };
import fullScreen from "./full_screen.wgsl" with { type: "text" };
import gBuffer from "./g_buffer.wgsl" with { type: "text" };
import glass from "./glass.wgsl" with { type: "text" };
import lamps from "./lamps.wgsl" with { type: "text" };
import light from "./light.wgsl" with { type: "text" };
import lines from "./lines.wgsl" with { type: "text" };
import lit from "./lit.wgsl" with { type: "text" };
import material from "./material.wgsl" with { type: "text" };
import mtoon from "./mtoon.wgsl" with { type: "text" };
import outline from "./outline.wgsl" with { type: "text" };
import reduce from "./reduce.wgsl" with { type: "text" };
import shadow from "./shadow.wgsl" with { type: "text" };
import shadowMap from "./shadow_map.wgsl" with { type: "text" };
import skinning from "./skinning.wgsl" with { type: "text" };
import skyBackground from "./sky_background.wgsl" with { type: "text" };
import surface from "./surface.wgsl" with { type: "text" };
import toon from "./toon.wgsl" with { type: "text" };
import toonLight from "./toon_light.wgsl" with { type: "text" };
import unlit from "./unlit.wgsl" with { type: "text" };
import vertex from "./vertex.wgsl" with { type: "text" };

/** Keeps text out of the shaders that have none of these flags, which then compile as fast as without it. */
const when = (flags: string, text: string): string => `#if ${flags}\n${text}#endif\n`;

const mesh = frame + deformed + vertex + material;
const physicalLight = shadow + brdf + environment + lamps + light;
const flatLight = when("ENVIRONMENT", environment) + when("LAMPS", lamps) + toonLight;

/** What the shaders of passes that are imported lazily build on. */
export const SHADER_PARTS = {
  frame,
  deformed,
  fullScreen,
  lamps,
  light: physicalLight,
  toonLight,
  gBuffer,
  skyBackground,
  floorMaterial,
};

/** The name of a whole shader. */
export type ShaderName = keyof typeof SHADERS;

export const SHADERS = {
  deform: deformed + skinning + deform,
  toon: mesh + shadow + flatLight + toon,
  lit: mesh + physicalLight + when("G_BUFFER", gBuffer) + lit,
  mtoon: mesh + shadow + flatLight + mtoon,
  unlit: mesh + unlit,
  glass: mesh + physicalLight + glass,
  outline: mesh + when("ENVIRONMENT", flatLight) + outline,
  caster: mesh + caster,
  surface: mesh + surface,
  debug: mesh + debug,
  floor: frame + deformed + shadow + when("ENVIRONMENT || LAMPS || CATCHER", brdf + environment + lamps + light) +
    floorMaterial + floor,
  skyBackground: frame + fullScreen + environment + skyBackground,
  lines: frame + lines,
  shadowMap: frame + fullScreen + shadowMap,
  reduce: fullScreen + reduce,
};
