// Builds an effect's whole shader around the WGSL of its definition.
import { oncePer } from "../../core/memo.ts";
import type { EffectProgram, Pass } from "./definition.ts";
import prelude from "./prelude.wgsl" with { type: "text" };
import { paramsWgsl } from "./uniforms.ts";

/** The binding of an effect's first own texture. Those before it are the prelude's. */
export const FIRST_OWN_BINDING = 8;

/** The function that gives an effect's result. */
export const RESULT_ENTRY = "effect";

/**
 * Where an effect lays the scene over the background: as it reads, as it writes, or not at all, because an
 * `earlier` effect has or a `later` one will. It happens once in a chain, and takes no pass of its own.
 */
export type BackgroundStep = "earlier" | "read" | "write" | "later";

/** What an effect's shader knows of its place in a chain. */
export interface ChainPlace {
  readonly background: BackgroundStep;
  /** Whether it comes before a tone map (-1), after one (1), or neither. */
  readonly toneMapSide: number;
}

/** All the passes of an effect, ending with the one that gives its result. */
export function passesOf({ passes = [], reads }: EffectProgram): Pass[] {
  return [...passes, { entry: RESULT_ENTRY, reads }];
}

/** The names of an effect's image parameters. */
export function imageParams({ params }: EffectProgram): string[] {
  return Object.keys(params).filter((key) => params[key].type === "image");
}

/** The WGSL names of an effect's own textures, in the order of their bindings. */
export function ownTextures(program: EffectProgram): string[] {
  return [...new Set([...imageParams(program), ...passesOf(program).flatMap(({ reads = {} }) => Object.keys(reads))])];
}

/** Whether an effect's own WGSL, comments aside, asks for depth or normals. */
export const readsSurface: (program: EffectProgram) => boolean = oncePer(({ wgsl }: EffectProgram) => {
  const code = wgsl.replaceAll(/\/\/.*|\/\*[^]*?\*\//g, "");
  return /\b(depthAt|normalAt|odoriSurfaceAt)\b/.test(code);
});

/** The shader's entry point for one of the effect's functions. */
export function entryPointOf(entry: string): string {
  return `odoriPass_${entry}`;
}

/** All that goes before the effect's own WGSL. It ends a line, so that line numbers differ by a constant. */
export function preambleOf(program: EffectProgram, { background, toneMapSide }: ChainPlace): string {
  const textures = ownTextures(program).map((name, index) =>
    `@group(0) @binding(${FIRST_OWN_BINDING + index}) var ${name}: texture_2d<f32>;`
  );
  const entries = new Set(passesOf(program).map(({ entry }) => entry));
  return [
    prelude,
    `const odoriBackgroundInSource = ${background === "earlier"};`,
    `const odoriBackgroundOnRead = ${background === "read"};`,
    `const odoriBackgroundOnWrite = ${background === "write"};`,
    `const odoriBeforeToneMap = ${toneMapSide < 0};`,
    `const odoriAfterToneMap = ${toneMapSide > 0};`,
    ...Object.entries(program.constants ?? {}).map(([name, value]) => `const ${name} = ${value};`),
    paramsWgsl(program),
    ...textures,
    ...[...entries].map(entryPointWgsl),
    ...program.includes ?? [],
    "",
  ].join("\n");
}

function entryPointWgsl(entry: string): string {
  const color = `${entry}(odoriFragment.uv)`;
  return `@fragment fn ${entryPointOf(entry)}(odoriFragment: OdoriFragment) -> @location(0) vec4f {
  odoriLoadParams();
  odoriPixel = odoriFragment.position.xy;
  return ${entry === RESULT_ENTRY ? `odoriFinish(${color})` : color};
}`;
}
