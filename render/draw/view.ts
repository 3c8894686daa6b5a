import { mat4 } from "../../core/math.ts";
import type { Context } from "../gpu/context.ts";
import { bindGroup, writableBuffer, writeBuffer } from "../gpu/resources.ts";
import type { Size } from "../gpu/resources.ts";
import type { SceneTarget } from "../gpu/scene_target.ts";
import { structLayout, writeStruct } from "../gpu/struct_layout.ts";
import frameWgsl from "../shaders/frame.wgsl" with { type: "text" };
import { distancesOf } from "./lens.ts";
import type { Lens } from "./lens.ts";

const VIEW = structLayout(frameWgsl, "View");

/** The image height at which an outline's size is in pixels. */
const EDGE_HEIGHT = 540;

/** The uniforms of one pass's point of view: `View` in frame.wgsl. */
export class View {
  /** Changes when a backdrop or clusters are shown. */
  bindGroup: GPUBindGroup;
  readonly buffer: GPUBuffer;
  readonly #context: Context;
  readonly #size: Size;
  readonly #values = new Float32Array(VIEW.size);
  #backdrop: [picture: GPUTextureView, depths: GPUTextureView, backFaces: GPUTextureView];
  #clusters: GPUBuffer;

  constructor(context: Context, size: Size) {
    this.#context = context;
    this.#size = size;
    this.buffer = writableBuffer(context.device, this.#values.byteLength, GPUBufferUsage.UNIFORM);
    this.#backdrop = [context.blanks.color, context.blanks.multisampledDepth, context.blanks.color];
    this.#clusters = context.blankBuffer;
    this.bindGroup = this.#bind();
  }

  /** Gives glass a picture of the scene to refract, and the image of its own back faces. */
  showBackdrop({ view, depths }: SceneTarget, backFaces: GPUTextureView): void {
    this.#backdrop = [view, depths, backFaces];
    this.bindGroup = this.#bind();
  }

  /** Gives its shaders the lamps that have been culled for it. */
  showClusters(clusters: GPUBuffer): void {
    this.#clusters = clusters;
    this.bindGroup = this.#bind();
  }

  /** Points it for this frame. `bounds` is a box around the models, and `clear` what the picture starts as. */
  aim(lens: Lens, bounds: Float32Array, clear: readonly number[] = []): void {
    const { toClip, toView, projection } = lens, values = this.#values;
    const isPerspective = projection[15] === 0;
    const toWorld = mat4.inverse(toView);
    const [nearest, farthest] = distancesOf(bounds, lens);
    writeStruct(values, VIEW, {
      toClip,
      toView,
      toWorld,
      halfExtent: [1 / projection[0], 1 / projection[5]],
      clear,
      eye: isPerspective ? toWorld.subarray(12, 16) : toWorld.subarray(8, 12),
      groundDepth: groundDepth(toClip, this.#size),
      edgeUnit: 2 / (projection[5] * EDGE_HEIGHT),
      toDistance: [projection[14], -projection[15], projection[10], -projection[11]],
      size: [this.#size.width, this.#size.height],
      range: [Math.max(nearest, 0), farthest * 1.0001],
    });
    writeBuffer(this.#context.device, this.buffer, values);
  }

  destroy(): void {
    this.buffer.destroy();
  }

  #bind(): GPUBindGroup {
    const { device, layouts, sampler } = this.#context, [backdrop, depths, backFaces] = this.#backdrop;
    return bindGroup(device, layouts.view, [this.buffer, backdrop, depths, sampler, backFaces, this.#clusters]);
  }
}

/** The depth of the plane y = 0 over the image, raised until it is in front of the plane at every sample. */
function groundDepth(toClip: Float32Array, { width, height }: Size): number[] {
  const inverse = mat4.inverse(toClip, new Float64Array(16));
  const [x, y, constant] = [1, 5, 13].map((at) => -inverse[at] / inverse[9]);
  const across = 2 * x / width, down = -2 * y / height;
  const lift = Math.abs(across) + Math.abs(down);
  return [across, down, constant - x + y + lift].map((term) => Number.isFinite(term) ? term * 1.0001 : 0);
}
