import { OdoriError } from "../../core/errors.ts";
import type { Size } from "../gpu/resources.ts";
import { flawOf } from "./param.ts";
import type { Param, ParamValues } from "./param.ts";

/** A kind of effect. `effect` makes a use of it. */
export interface EffectDefinition {
  /** Its name, such as `box-blur`. */
  readonly name: string;
  /** What it does, in one line. */
  readonly description: string;
  /** Its parameters, by name. */
  readonly params: Readonly<Record<string, Param>>;
}

/** What `defineEffect` takes. */
export interface EffectSource extends Partial<EffectDefinition> {
  /** Its name, which errors quote. */
  readonly name: string;
  /** WGSL that declares `fn effect(uv: vec2f) -> vec4f`, which gives the premultiplied colour at `uv`. */
  readonly wgsl: string;
}

/** The height at which effects state their sizes. */
export const REFERENCE_HEIGHT = 720;

/** A step that draws a working image, for later passes of the same effect to read. */
export interface Pass {
  /** The WGSL function that it runs, which takes and gives what `effect` does. */
  readonly entry: string;
  /** What its image is called. Default `entry`. */
  readonly writes?: string;
  /** The working images that it reads, each under the name of a WGSL texture. */
  readonly reads?: Readonly<Record<string, string>>;
  /** The side of its image's texels, in 720p pixels. By default, and at least, a pixel of the picture. */
  readonly texel?: number;
  /** Limits it to this much of its image's top left corner. */
  readonly region?: (params: ParamValues, size: Size) => Size;
  /** Says that it depends on these parameters alone, so that it is drawn again only when they change. */
  readonly dependsOn?: readonly string[];
}

/** A definition, with how it is drawn. */
export interface EffectProgram extends EffectDefinition {
  readonly wgsl: string;
  /** WGSL that it shares with other effects. */
  readonly includes?: readonly string[];
  /** Numbers that its WGSL and its passes must agree on, declared for the WGSL under these names. */
  readonly constants?: Readonly<Record<string, number>>;
  /** What is drawn before `effect`. */
  readonly passes?: readonly Pass[];
  /** The working images that `effect` reads. */
  readonly reads?: Pass["reads"];
  /** Whether it works as well on the scene alone, which leaves later effects able to tell scene from background. */
  readonly skipsBackground?: boolean;
  /** Whether it can work on light past white, before the tone map. It must skip the background too. */
  readonly keepsHighRange?: boolean;
  /** Whether light past white makes a difference to it, and so is worth keeping even with no tone map. */
  readonly spreadsLight?: boolean;
  /** Marks the tone map. */
  readonly endsHighRange?: boolean;
}

const userDefined = new WeakSet<object>();

/**
 * Defines an effect of your own from one WGSL function. The WGSL is compiled when the effect is first drawn, and a
 * mistake in it is then thrown as an `OdoriError` with its line.
 *
 * ```ts
 * const fade = defineEffect({
 *   name: "fade",
 *   params: { amount: { type: "number", default: 0.5, min: 0, max: 1 } },
 *   wgsl: `fn effect(uv: vec2f) -> vec4f { return colorAt(uv) * (1 - params.amount); }`,
 * });
 * ```
 */
export function defineEffect({ name, description = "", params = {}, wgsl }: EffectSource): EffectDefinition {
  if (typeof name !== "string" || !name) throw new OdoriError("usage", "An effect needs a name");
  const problem = /\bfn\s+effect\s*\(/.test(wgsl)
    ? Object.entries(params).map(([key, param]) => flawOf(key, param)).find(Boolean)
    : "its WGSL must declare `fn effect(uv: vec2f) -> vec4f`";
  if (problem) throw new OdoriError("usage", `Cannot define the effect "${name}": ${problem}`);
  const program: EffectProgram = { name, description, params: structuredClone(params), wgsl };
  userDefined.add(program);
  return Object.freeze(program);
}

/** Whether `value` came from `defineEffect`, and so has been checked. */
export function isUserDefined(value: unknown): value is EffectDefinition {
  return userDefined.has(value as object);
}
