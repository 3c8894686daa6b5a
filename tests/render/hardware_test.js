// The branches that a graphics card takes, forced on whatever adapter there is.
import assert from "node:assert/strict";
import { createRenderer } from "../../render/mod.ts";
import { flat, image, square } from "./support/models.js";
import { assertColor, pixelAt, shoot, SIDE } from "./support/studio.js";

/** A renderer whose adapter claims to be hardware, and what was asked of its device. */
async function openAsHardware({ isMissing = false } = {}) {
  const { gpu } = navigator, request = gpu.requestAdapter.bind(gpu), asked = { samplers: [], shaders: [] };
  gpu.requestAdapter = async (options) => {
    if (isMissing && !options.forceFallbackAdapter) return null;
    const adapter = await request(options);
    const requestDevice = async (descriptor) => {
      const device = await adapter.requestDevice(descriptor);
      for (const [method, list] of [["createSampler", asked.samplers], ["createShaderModule", asked.shaders]]) {
        const create = device[method].bind(device);
        device[method] = (given) => (list.push(given), create(given));
      }
      return device;
    };
    return {
      limits: adapter.limits,
      features: adapter.features,
      info: { isFallbackAdapter: isMissing },
      requestDevice,
    };
  };
  try {
    return { renderer: await createRenderer({ width: SIDE, height: SIDE }), asked };
  } finally {
    delete gpu.requestAdapter;
  }
}

Deno.test("hardware filters anisotropically in one tap, and the software fallback in two, to the same colours", async () => {
  const stripes = image(256, 256, (x) => x % 8 === 0 ? [255, 255, 255] : [0, 0, 0]);
  const halves = image(2, 1, (x) => x ? [0, 0, 255] : [255, 0, 0]);
  for (const isMissing of [false, true]) {
    const { renderer, asked } = await openAsHardware({ isMissing });
    using _ = renderer;
    renderer.add(square(flat([1, 1, 1], { texture: stripes, half: 0.25, at: [0, 0.5, 0] })));
    renderer.add(
      square(flat([1, 1, 1], { texture: { path: "", image: halves, filter: "nearest" }, at: [0, -0.5, 0] })),
    );
    const picture = await shoot(renderer, { shadows: true });
    assertColor(picture, [1 / 8, 1 / 8, 1 / 8], [0, 0.5]);
    assert.deepEqual(pixelAt(picture, 0.05, -0.5), [0, 0, 255, 255]);
    assert.equal(asked.samplers.some((sampler) => sampler?.maxAnisotropy > 1), !isMissing);
    assert.equal(asked.shaders.some(({ code }) => code.includes("let squeeze")), isMissing);
  }
});
