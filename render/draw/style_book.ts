import type { Cast } from "../cast/cast.ts";
import type { Attachments, Pipelines, Recipe } from "../gpu/pipelines.ts";
import type { Part } from "../models/part.ts";
import type { Style } from "./styles.ts";

/** The compiled pipelines of one kind of pass, for a frame to look up without waiting. */
export class StyleBook {
  readonly attachments: Attachments;
  readonly #pipelines: Pipelines;
  readonly #forParts = new WeakMap<Part, Map<Style, GPURenderPipeline[]>>();
  readonly #forProps = new Map<Recipe, GPURenderPipeline>();

  constructor(pipelines: Pipelines, attachments: Attachments) {
    this.#pipelines = pipelines;
    this.attachments = attachments;
  }

  /** Compiles `styles` for every part and variant in the cast, and the recipes of `props`, which are not meshes. */
  async prepare(cast: Cast, styles: readonly Style[], props: readonly Recipe[] = []): Promise<void> {
    const jobs = props.map(async (recipe) => {
      this.#forProps.set(recipe, await this.#pipelines.draw(recipe, this.attachments));
    });
    for (const { parts, plainParts, variants } of cast.troupes) {
      for (const part of new Set([...parts, ...plainParts])) {
        for (const variant of variants) jobs.push(...styles.map((style) => this.#compile(style, part, variant)));
      }
    }
    await Promise.all(jobs);
  }

  /** Nothing if the style does not draw the part. */
  forPart(style: Style, part: Part, variant: number): GPURenderPipeline | undefined {
    return this.#forParts.get(part)?.get(style)?.[variant];
  }

  forProp(recipe: Recipe): GPURenderPipeline {
    return this.#forProps.get(recipe)!;
  }

  async #compile(style: Style, part: Part, variant: number): Promise<void> {
    const recipe = this.forPart(style, part, variant) ? undefined : style(part, variant);
    if (!recipe) return;
    const pipeline = await this.#pipelines.draw(recipe, this.attachments);
    const styles = this.#forParts.get(part) ?? new Map<Style, GPURenderPipeline[]>();
    const variants = styles.get(style) ?? [];
    variants[variant] = pipeline;
    this.#forParts.set(part, styles.set(style, variants));
  }
}
