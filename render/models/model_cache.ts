import type { Image } from "../../core/image.ts";
import type { Texture } from "../../core/material.ts";
import type { Model } from "../../core/model.ts";
import { paced } from "../../core/pacing.ts";
import { TaskQueue } from "../../core/task_queue.ts";
import type { Context } from "../gpu/context.ts";
import { SharedCache } from "../gpu/shared_cache.ts";
import { uploadGeometry } from "./geometry.ts";
import type { Geometry } from "./geometry.ts";
import { createGpuImage, fillGpuImage } from "./gpu_image.ts";
import type { GpuImage } from "./gpu_image.ts";
import { mipmapsInSteps } from "./mipmaps.ts";
import { isMeshMorph } from "./morph_table.ts";

/** One model's hold on the cache. */
export interface ModelResources {
  readonly geometry: Geometry;
  /** The texture's image on the GPU. A new one is blank until `fillImages`. */
  texture(texture: Texture): GPUTexture;
  sampler(texture: Texture, mipmapFilter: GPUMipmapFilterMode): GPUSampler;
  /** Frees whatever no other model uses. */
  release(): void;
}

/** The geometry and textures on the GPU, held once however many models share a `Mesh` or an `Image`. */
export class ModelCache {
  readonly #context: Context;
  readonly #warn: (message: string) => void;
  readonly #geometries = new SharedCache<Geometry>();
  readonly #images = new SharedCache<GpuImage>();
  readonly #blank = new Map<GpuImage, Image>();
  readonly #fills = new TaskQueue();
  readonly #samplers = new Map<string, GPUSampler>();

  constructor(context: Context, warn: (message: string) => void) {
    this.#context = context;
    this.#warn = warn;
  }

  get bytes(): number {
    return this.#geometries.bytes + this.#images.bytes;
  }

  acquire({ mesh, morphs: allMorphs }: Model): ModelResources {
    const morphs = allMorphs.filter(isMeshMorph);
    const geometry = this.#geometries.acquire([mesh, ...morphs], () => uploadGeometry(this.#context, mesh, morphs));
    const images: GpuImage[] = [];
    return {
      geometry,
      texture: ({ image, path }) => {
        images.push(this.#images.acquire([image!], () => this.#create(image!, path)));
        return images.at(-1)!.texture;
      },
      sampler: (texture, mipmapFilter) => this.#sampler(texture, mipmapFilter),
      release: () => {
        this.#geometries.release(geometry);
        for (const image of images) if (this.#images.release(image)) this.#blank.delete(image);
      },
    };
  }

  /** Fills the images that have been added. This is the slow part, so it is best done while pipelines compile. */
  fillImages(): Promise<void> {
    return this.#fills.run(async () => {
      for (const [target, image] of this.#blank) {
        const levels = await paced(mipmapsInSteps(image));
        // Its model may have been removed meanwhile.
        if (this.#blank.delete(target)) fillGpuImage(this.#context.device, target, levels);
      }
    });
  }

  #create(image: Image, path: string): GpuImage {
    const created = createGpuImage(this.#context.device, image);
    this.#blank.set(created, image);
    const { width, height } = created.texture;
    if (width !== image.width || height !== image.height) {
      this.#warn(
        `The texture "${path}" is ${image.width}×${image.height}, too large for the GPU, ` +
          `and was scaled down to ${width}×${height}`,
      );
    }
    return created;
  }

  #sampler({ wrap = ["repeat", "repeat"], filter = "linear" }: Texture, mipmapFilter: GPUMipmapFilterMode): GPUSampler {
    const key = `${wrap} ${filter} ${mipmapFilter}`;
    const sampler = this.#samplers.get(key) ?? this.#context.device.createSampler({
      addressModeU: wrap[0],
      addressModeV: wrap[1],
      magFilter: filter,
      minFilter: "linear",
      mipmapFilter,
      // On a CPU, this costs more than all the rest of a frame, so material.wgsl has a cheaper stand-in.
      maxAnisotropy: filter === "linear" && !this.#context.isSoftware ? 8 : 1,
    });
    this.#samplers.set(key, sampler);
    return sampler;
  }
}
