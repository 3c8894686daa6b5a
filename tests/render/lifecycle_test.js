import assert from "node:assert/strict";
import { openGpu } from "../../render/gpu/device.ts";
import { GpuRenderer } from "../../render/gpu_renderer.ts";
import { createRenderer, effect } from "../../render/mod.ts";
import { assertClose, odoriError } from "../support/assert.js";
import { flat, square } from "./support/models.js";
import { assertColor, darkness, measure, pixelAt, sceneWith, shoot } from "./support/studio.js";

const SIZE = { width: 30, height: 20 };

Deno.test("several reads may be pending, and each has its own frame", async () => {
  using renderer = await createRenderer(SIZE);
  await renderer.prepare(sceneWith());
  const reads = [0, 51, 102, 153, 204].map((red) => {
    renderer.draw(sceneWith({ background: [red / 255, 0, 0, 1] }));
    return renderer.read();
  });
  const pictures = await Promise.all(reads);
  assert.deepEqual(pictures.map((picture) => pixelAt(picture, 0.99, -0.99)[0]), [0, 51, 102, 153, 204]);
  assert.equal(pictures[0].data.length, 30 * 20 * 4);
});

Deno.test("after a resize, even in the middle of a preparation, the picture keeps its proportions", async () => {
  using renderer = await createRenderer(SIZE);
  renderer.add(square(flat([1, 1, 1])));
  const scene = { background: [0, 0, 0, 1], effects: [effect("invert")] };
  await shoot(renderer, { background: [0, 0, 0, 1] });
  const pending = renderer.read(), preparing = renderer.prepare(sceneWith(scene));
  renderer.resize(80, 40);
  await preparing;
  assert.ok(renderer.isPrepared(sceneWith(scene)));
  const picture = await shoot(renderer, scene);
  assert.deepEqual([picture.width, picture.height, (await pending).width], [80, 40, 30]);
  assertClose(measure(picture, darkness).area, 1);
});

Deno.test("wrong calls are refused", async () => {
  await assert.rejects(createRenderer({ supersample: 5 }), odoriError("usage", /1, 2, 3 or 4, not 5/));
  await assert.rejects(createRenderer({ width: 0.5 }), odoriError("usage", /whole numbers/));
  const most = (await navigator.gpu.requestAdapter()).limits.maxTextureDimension2D;
  await assert.rejects(
    createRenderer({ width: most - 1, supersample: 2 }),
    odoriError("limit", new RegExp(`${most - 1}×720.*${most}`)),
  );
  await assert.rejects(createRenderer({ canvas: { ...SIZE, getContext: () => null } }), odoriError("usage", /canvas/));
  using renderer = await createRenderer(SIZE);
  assert.throws(() => renderer.resize(10, -1), odoriError("usage"));
  assert.throws(() => renderer.draw(sceneWith()), odoriError("usage", /prepared/));
  await assert.rejects(renderer.read(), odoriError("usage", /before one has been drawn/));
});

Deno.test("a canvas is sized and shown each frame, and the frame can still be read", async () => {
  let configuration, texture;
  const context = {
    configure: (given) => configuration = given,
    getCurrentTexture: () =>
      texture = configuration.device.createTexture({ ...configuration, size: [canvas.width, canvas.height] }),
  };
  const canvas = { ...SIZE, getContext: () => context };
  using renderer = await createRenderer({ canvas });
  assertColor(await shoot(renderer, { background: [1, 0.5, 0, 0.8] }), [1, 0.5, 0, 0.8]);
  renderer.resize(12, 8);
  await shoot(renderer);
  assert.deepEqual([texture.width, texture.height], [12, 8]);
});

const FAULTS = {
  "a validation error": [(device) => device.createBuffer({ size: 4, usage: 0 }), /GPU reported an error: .*usage/i],
  "the device's loss": [(device) => device.destroy(), /GPU device.*lost/],
};

for (const [fault, [cause, message]] of Object.entries(FAULTS)) {
  Deno.test(`${fault} reaches \`failure\`, pending reads and later calls`, async () => {
    const gpu = await openGpu(false);
    using renderer = new GpuRenderer(gpu, SIZE);
    await shoot(renderer);
    const pending = renderer.read();
    cause(gpu.device);
    await assert.rejects(pending, odoriError("gpu", message));
    const error = await renderer.failure;
    assert.throws(() => renderer.draw(sceneWith()), (thrown) => thrown === error);
    await assert.rejects(renderer.prepare(sceneWith({ shadows: true })), (thrown) => thrown === error);
  });
}

Deno.test("disposal rejects what is pending, and is no failure", async () => {
  const renderer = await createRenderer(SIZE);
  renderer.add(square({}));
  await shoot(renderer);
  const pending = [renderer.read(), renderer.prepare(sceneWith({ shadows: true, effects: [effect("invert")] }))];
  renderer[Symbol.dispose]();
  renderer[Symbol.dispose]();
  await Promise.all(pending.map((work) => assert.rejects(work, odoriError("usage", /disposed/))));
  assert.equal(await Promise.race([renderer.failure, new Promise((resolve) => setTimeout(resolve, 30))]), undefined);
});

/** Runs a program that draws one frame, with these flags and `prelude` before it, and without XDG_RUNTIME_DIR. */
async function runProgram(flags, prelude = "") {
  const program = `
    import { createRenderer } from "${import.meta.resolve("../../render/create_renderer.ts")}";
    ${prelude}
    const scene = ${JSON.stringify(sceneWith())};
    using renderer = await createRenderer({ width: 2, height: 2 });
    await renderer.prepare(scene);
    renderer.draw(scene);
    console.log((await renderer.read()).data.length);`;
  const { XDG_RUNTIME_DIR: _, ...env } = Deno.env.toObject();
  const args = ["run", "--quiet", "--no-prompt", ...flags, "-"];
  const child = new Deno.Command(Deno.execPath(), {
    args,
    env,
    clearEnv: true,
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  await ReadableStream.from([new TextEncoder().encode(program)]).pipeTo(child.stdin);
  const { stdout, stderr } = await child.output();
  return [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes).trim());
}

const READING = `--allow-read=${new URL("../..", import.meta.url).pathname}`;

Deno.test("a program ends by itself and in silence, and needs no leave to touch the environment", async () => {
  assert.match((await runProgram([READING]))[0], /16/);
  const [output, noise] = await runProgram([READING, "--allow-env"]);
  assert.match(output, /16/);
  assert.equal(noise, "");
});

Deno.test("with no adapter, the message says what to install", async () => {
  const [, message] = await runProgram([READING], "navigator.gpu.requestAdapter = async () => null;");
  assert.match(message, /No WebGPU adapter.*mesa-vulkan-drivers/);
});
