import type { RadianceMap } from "../../core/environment.ts";
import { clamp } from "../../core/math.ts";
import type { Vec3 } from "../../core/math.ts";
import type { Context } from "../gpu/context.ts";
import { bindGroup } from "../gpu/resources.ts";
import { clearSky, sunThroughAir } from "./clear_sky.ts";
import prefilter from "./prefilter.wgsl" with { type: "text" };
import { packSharedExponent, skyPyramid, WIDEST_SKY } from "./pyramid.ts";
import type { SkyPyramid } from "./pyramid.ts";

const FORMAT = "rgba16float";
/** The width of the last sharp level, and of the roughest. */
const SHARP_WIDTH = 1024, ROUGHEST_WIDTH = 32;
/** The taps of each blurred level, for a photograph. The clear sky is so smooth that it takes far fewer. */
const TAPS = [4, 64, 256, 1024, 8192], SMOOTH_TAPS = [1, 4, 16, 64, 512];
/** The tracer chooses its directions from a level no wider than this. */
const SAMPLED_WIDTH = 1024;

/** An environment on the GPU: a panorama whose last mipmaps are blurred for ever rougher surfaces. */
export class SkyMap {
  readonly view: GPUTextureView;
  readonly sampler: GPUSampler;
  /** What its texels must be multiplied by. */
  readonly scale: number;
  /** A small copy of a photograph, which tells the tracer where its light is. The clear sky has none. */
  readonly outline?: RadianceMap;
  readonly #context: Context;
  readonly #source: GPUTexture;
  readonly #texture: GPUTexture;
  readonly #levels: readonly GPUTextureView[];
  readonly #layout: GPUBindGroupLayout;
  readonly #reading: GPUBindGroup;
  #pipeline?: GPURenderPipeline;
  /** A photograph, until it has been prefiltered. */
  #waiting?: SkyPyramid;
  /** The sun that the clear sky was last made for. */
  #sun = "";

  constructor(context: Context, environment: RadianceMap | "sky") {
    const { device } = this.#context = context;
    const pyramid = skyPyramid(environment === "sky" ? clearSky([0, 1, 0], [1, 1, 1]) : environment);
    const { levels, levels: [{ width, height }] } = pyramid;
    this.scale = pyramid.scale;
    if (environment !== "sky") {
      this.#waiting = pyramid;
      this.outline = levels.find((level) => Math.max(level.width, level.height) <= SAMPLED_WIDTH);
    }
    const { TEXTURE_BINDING, COPY_DST, RENDER_ATTACHMENT } = GPUTextureUsage;
    this.#source = device.createTexture({
      size: [width, height],
      format: "rgb9e5ufloat",
      mipLevelCount: levels.length,
      usage: TEXTURE_BINDING | COPY_DST,
    });
    const side = clamp(2 ** Math.ceil(Math.log2(width)), SHARP_WIDTH, WIDEST_SKY);
    const mipLevelCount = Math.log2(side / ROUGHEST_WIDTH) + 1, usage = TEXTURE_BINDING | RENDER_ATTACHMENT;
    this.#texture = device.createTexture({ size: [side, side / 2], format: FORMAT, mipLevelCount, usage });
    this.view = this.#texture.createView();
    this.#levels = Array.from(
      { length: mipLevelCount },
      (_, baseMipLevel) => this.#texture.createView({ baseMipLevel, mipLevelCount: 1 }),
    );
    const linear = { magFilter: "linear", minFilter: "linear", mipmapFilter: "linear" } as const;
    this.sampler = device.createSampler({ addressModeU: "repeat", ...linear });
    this.#layout = context.pipelines.bindings(GPUShaderStage.FRAGMENT, [{ texture: {} }, { sampler: {} }]);
    this.#reading = bindGroup(device, this.#layout, [this.#source.createView(), this.sampler]);
  }

  async prepare(): Promise<void> {
    this.#pipeline = await this.#context.pipelines.screen({ source: prefilter, groups: [this.#layout] }, FORMAT);
    if (!this.#waiting) return;
    this.#prefilter(this.#waiting, TAPS);
    this.#waiting = undefined;
    this.#source.destroy();
  }

  /** Makes the clear sky again if the sun has changed, and returns the share of the sun's light that it lets through. */
  follow(toSun: Vec3, color: Vec3): Vec3 {
    if (this.outline) return [1, 1, 1];
    const sun = `${toSun} ${color}`;
    if (sun !== this.#sun) this.#prefilter(skyPyramid(clearSky(toSun, color)), SMOOTH_TAPS);
    this.#sun = sun;
    return sunThroughAir(toSun);
  }

  destroy(): void {
    this.#waiting = undefined;
    this.#source.destroy();
    this.#texture.destroy();
  }

  #prefilter({ levels }: SkyPyramid, taps: readonly number[]): void {
    const { device } = this.#context, encoder = device.createCommandEncoder();
    levels.forEach((level, mipLevel) => {
      const layout = { bytesPerRow: level.width * 4 }, size = [level.width, level.height];
      device.queue.writeTexture({ texture: this.#source, mipLevel }, packSharedExponent(level), layout, size);
    });
    this.#levels.forEach((view, level) => {
      const blur = Math.max(level + 1 + taps.length - this.#levels.length, 0);
      const pass = encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: "clear", storeOp: "store" }] });
      pass.setPipeline(this.#pipeline!);
      pass.setBindGroup(0, this.#reading);
      pass.draw(3, 1, 0, blur + 8 * (taps[blur - 1] ?? 0));
      pass.end();
    });
    device.queue.submit([encoder.finish()]);
  }
}
