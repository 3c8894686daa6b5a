// Runs an effect chain on made-up images, with no renderer.
import assert from "node:assert/strict";
import { mat4, radians } from "../../../../core/math.ts";
import { defaultSun } from "../../../../core/view.ts";
import { openGpu } from "../../../../render/gpu/device.ts";
import { EffectChain } from "../../../../render/post/chain.ts";
import { SURFACE_FORMAT } from "../../../../render/post/inputs.ts";
import { Picture } from "./picture.js";

export const WHITE = [1, 1, 1, 1];
export const BLACK = [0, 0, 0, 1];
export const CLEAR = [0, 0, 0, 0];

export const { device } = await openGpu(false);
export const chain = new EffectChain(device);

const reader = device.createComputePipeline({
  layout: "auto",
  compute: {
    module: device.createShaderModule({
      code: `@group(0) @binding(0) var image: texture_2d<f32>;
        @group(0) @binding(1) var<storage, read_write> texels: array<vec4f>;
        @compute @workgroup_size(8, 8) fn main(@builtin(global_invocation_id) at: vec3u) {
          let size = textureDimensions(image);
          if (all(at.xy < size)) { texels[at.y * size.x + at.x] = textureLoad(image, at.xy, 0); }
        }`,
    }),
  },
});

function upload({ width, height }, data, format) {
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = device.createTexture({ size: [width, height], format, usage });
  device.queue.writeTexture({ texture }, data, { bytesPerRow: data.byteLength / height }, [width, height]);
  return texture.createView();
}

/** The chain's images for a premultiplied colour picture and, if there is one, a surface picture. */
export function imagesOf({ color, surface }) {
  return {
    width: color.width,
    height: color.height,
    color: upload(color, new Float16Array(color.data), "rgba16float"),
    surface: surface && upload(surface, surface.data, SURFACE_FORMAT),
  };
}

/** A frame whose camera is at the origin, unless `overrides` says otherwise. */
export function frameOf({ width, height }, overrides = {}) {
  const projection = mat4.perspective(radians(30), width / height, 0.1, 100);
  const defaults = { time: 0, view: mat4.identity(), projection, focus: [0, 0, -3], sun: defaultSun() };
  return { ...defaults, background: WHITE, ...overrides };
}

/** Draws the prepared chain, and reads the result. */
export async function draw(effects, { width, height }, frame) {
  const size = width * height * 16;
  const texels = device.createBuffer({ size, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC });
  const copy = device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  const encoder = device.createCommandEncoder();
  const output = chain.encode(encoder, effects, frame);
  const pass = encoder.beginComputePass();
  const entries = [{ binding: 0, resource: output }, { binding: 1, resource: { buffer: texels } }];
  pass.setPipeline(reader);
  pass.setBindGroup(0, device.createBindGroup({ layout: reader.getBindGroupLayout(0), entries }));
  pass.dispatchWorkgroups(Math.ceil(width / 8), Math.ceil(height / 8));
  pass.end();
  encoder.copyBufferToBuffer(texels, 0, copy, 0, size);
  device.queue.submit([encoder.finish()]);
  await copy.mapAsync(GPUMapMode.READ);
  const result = new Picture(width, height, new Float32Array(copy.getMappedRange().slice(0)));
  texels.destroy();
  copy.destroy();
  return result;
}

/** The result of `effects` on `{color, surface?, frame?}`, or on a colour picture. A validation error fails it. */
export async function apply(effects, input, overrides = {}) {
  const scene = input instanceof Picture ? { color: input } : input;
  device.pushErrorScope("validation");
  try {
    const images = imagesOf(scene);
    await chain.prepare([effects].flat(), images);
    return await draw([effects].flat(), images, frameOf(images, { ...scene.frame, ...overrides }));
  } finally {
    assert.equal((await device.popErrorScope())?.message, undefined);
  }
}
