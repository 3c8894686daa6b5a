import assert from "node:assert/strict";
import { EffectChain } from "../../../render/post/chain.ts";
import { defineEffect, effect, EFFECTS } from "../../../render/post/mod.ts";
import { assertClose, odoriError } from "../../support/assert.js";
import { meanDifference, noisePicture, over, Picture } from "./support/picture.js";
import { apply, chain, CLEAR, device, draw, frameOf, imagesOf, WHITE } from "./support/rig.js";
import { STILL_LIFE } from "./support/samples.js";
import { ball, trace } from "./support/trace.js";

const picture = noisePicture(32, 72);
const scene = trace(STILL_LIFE, { width: 64, height: 72 });
const own = (body, params) =>
  defineEffect({ name: "own", params, wgsl: `fn effect(uv: vec2f) -> vec4f {\n${body}\n}` });

/** The names of the device's `create` methods that `work` calls. */
async function creations(work) {
  const names = Object.getOwnPropertyNames(GPUDevice.prototype).filter((name) => name.startsWith("create"));
  const called = [];
  for (const name of names) {
    device[name] = (...args) => (called.push(name), GPUDevice.prototype[name].apply(device, args));
  }
  try {
    await work();
  } finally {
    for (const name of names) delete device[name];
  }
  return called;
}

Deno.test("a chain equals its effects applied one at a time, in any order and with repeats", async () => {
  const [blur, invert, bloom] = [effect("blur", { sigma: 30 }), effect("invert"), effect("bloom")];
  const results = [];
  for (const effects of [[bloom, invert, blur], [invert, blur, bloom], [blur, effect("blur"), bloom, blur, bloom]]) {
    let expected = picture;
    for (const one of effects) expected = await apply(one, expected);
    results.push(await apply(effects, picture));
    assertClose(results.at(-1).data, expected.data, 1 / 255);
  }
  assert.ok(meanDifference(results[0], results[1]) > 0.005);
});

Deno.test("the background goes in exactly once", async () => {
  const background = [0.1, 0.2, 0.4, 0.5];
  const [skips, reads] = [effect("blur", { sigma: 0 }), effect("invert", { amount: 0 })];
  for (const effects of [[skips], [reads], [skips, skips], [skips, reads, skips], [reads, reads]]) {
    assertClose((await apply(effects, scene, { background })).data, over(scene.color, background).data, 1 / 255);
  }
});

Deno.test("parameters change without preparing, and a frame owes nothing to earlier ones", async () => {
  const images = imagesOf(scene);
  const effects = [effect("blur"), effect("distortion")];
  await chain.prepare(effects, images);
  const first = await draw(effects, images, frameOf(images));
  effects[0].params.sigma = 90;
  effects[1].params.seed = 4;
  assert.ok(chain.isPrepared(effects, images));
  const changed = await draw(effects, images, frameOf(images));
  const fresh = [effect("blur"), effect("distortion")];
  assert.ok(chain.isPrepared(fresh, images));
  assert.deepEqual(await draw(fresh, images, frameOf(images)), first);
  assert.deepEqual(await apply(effects, scene), changed);
  assert.ok(meanDifference(first, changed) > 0.01);
});

Deno.test("other effects, images or image parameters need preparing", async () => {
  const [images, effects] = [imagesOf(scene), [effect("distortion")]];
  await chain.prepare(effects, images);
  assert.ok(!chain.isPrepared([effect("blur")], images));
  assert.ok(!chain.isPrepared([...effects, ...effects], images));
  assert.ok(!chain.isPrepared(effects, imagesOf(scene)));
  effects[0].params.map = { width: 1, height: 1, data: new Uint8Array(4) };
  assert.ok(!chain.isPrepared(effects, images));
});

Deno.test("a frame creates nothing, and a longer chain takes no more targets", async () => {
  const all = EFFECTS.map((definition) => effect(definition)).filter(({ name }) => name !== "distortion");
  const images = imagesOf(scene);
  const targets = async (effects) =>
    (await creations(() => chain.prepare(effects, images))).filter((name) => name === "createTexture").length;
  const twice = await targets([...all, ...all]);
  assert.ok(twice > 2);
  const longer = [...all, ...all, ...all];
  assert.equal(await targets(longer), twice);
  const encoder = device.createCommandEncoder();
  assert.deepEqual(
    await creations(() => assert.equal(chain.encode(encoder, longer, frameOf(images)), chain.output)),
    [],
  );
});

Deno.test("only effects that read depth or normals ask for the surface", () => {
  const asking = EFFECTS.filter((definition) => EffectChain.needsSurface([effect(definition)]));
  assert.deepEqual(asking.map(({ name }) => name), ["dof", "ssao", "ssr", "sunlight"]);
  assert.ok(EffectChain.needsSurface([effect("blur"), effect(own("return vec4f(depthAt(uv));"))]));
  assert.ok(!EffectChain.needsSurface([effect(own("return colorAt(uv); // not depthAt(uv)"))]));
  assert.throws(() => EffectChain.needsSurface(["bloom"]), odoriError("usage", /must come from effect\(\)/));
});

Deno.test("every effect gives finite colours at the ends of its ranges, and on a single pixel", async () => {
  const dot = trace(STILL_LIFE, { width: 1, height: 1 });
  for (const definition of EFFECTS) {
    const ranged = Object.entries(definition.params).filter(([, param]) => "min" in param);
    const at = (end) => effect(definition, Object.fromEntries(ranged.map(([key, param]) => [key, param[end]])));
    for (const [one, input] of [[at("min"), scene], [at("max"), scene], [at("max"), dot]]) {
      const { data } = await apply(one, input);
      assert.ok(data.every((value, index) => index % 4 === 3 ? value > 0.99 : value >= 0 && value <= 1), one.name);
    }
  }
});

Deno.test("a user's effect gets each type of parameter, and the frame", async () => {
  const definition = own(
    `if (uv.x < 1.0 / 3.0) { return vec4f(params.gain, f32(params.count) / 8, f32(params.mode) / 4, 1); }
     if (uv.x < 2.0 / 3.0) { return vec4f(params.paint * f32(params.on), 1); }
     return vec4f(frame.time, frame.unit.x * 720 * frame.size.x / 4, f32(params.photo) * imageAt(photo, uv).r, 1);`,
    {
      gain: { type: "number", default: 0.25, min: 0, max: 1 },
      count: { type: "integer", default: 1, min: 0, max: 8 },
      mode: { type: "choice", default: "a", choices: ["a", "b", "c"] },
      paint: { type: "color", default: [0.1, 0.2, 0.3] },
      on: { type: "boolean", default: true },
      photo: { type: "image" },
    },
  );
  const photo = { width: 1, height: 1, data: Uint8Array.of(51, 0, 0, 255) };
  const result = await apply(effect(definition, { count: 6, mode: "c", photo }), new Picture(3, 1), { time: 0.7 });
  assertClose(result.data, [0.25, 0.75, 0.5, 1, 0.1, 0.2, 0.3, 1, 0.7, 0.25, 0.2, 1], 1e-3);
});

Deno.test("a user's effect reads depth in metres and normals in view space", async () => {
  const sphere = trace([ball([0, 0, 0], 1, WHITE.slice(0, 3))], { eye: [0, 0, 4], target: [0, 0, 0], orthographic: 3 });
  const show = own("return vec4f(normalAt(uv).xy * 0.5 + 0.5, depthAt(uv) / 4, f32(depthAt(uv) > 0));");
  const result = await apply(effect(show), sphere);
  assertClose(result.at(...sphere.pixelOf([0.48, -0.6, 0.64])), [0.74, 0.2, 3.36 / 4, 1], 0.01);
  assert.deepEqual(result.at(0, 0), CLEAR);
});

Deno.test("a WGSL mistake is reported with the user's line, and leaves the chain usable", async () => {
  const [images, effects] = [imagesOf({ color: picture }), [effect("invert")]];
  await chain.prepare(effects, images);
  const mistakes = [
    ["let a = 1;\nreturn colourAt(uv);", /^The effect "own" does not compile: .*colourAt.* \(line 3\)$/],
    ["let a = 1;\nlet b = 2;\nreturn uv * colorAt(uv);", /Multiply.*`return uv \* colorAt\(uv\);` \(line 4\)$/],
    ["\n\n\nreturn vec3f(1);", /return type.*\(line 5\)$/],
    ["let a = uv * 2;\nreturn a;", /return type, in `return a;` \(line 3\)$/],
    ["return vec4f(params.missing);", /missing.*\(line 2\)$/],
  ];
  for (const [body, message] of mistakes) {
    await assert.rejects(apply(effect(own(body)), picture), odoriError("gpu", message));
  }
  const wrongType = defineEffect({ name: "own", wgsl: "fn effect(uv: vec3f) -> vec4f { return vec4f(); }" });
  await assert.rejects(apply(effect(wrongType), picture), odoriError("gpu", /declares `fn effect\(uv: vec2f\)/));
  assertClose((await draw(effects, images, frameOf(images))).at(0, 0)[0], 1 - picture.at(0, 0)[0], 1 / 255);
});

Deno.test("a chain that is disposed while it compiles makes nothing more", async () => {
  const [other, images] = [new EffectChain(device), imagesOf(scene)];
  const called = await creations(() => {
    const preparing = other.prepare([effect("invert")], images);
    other.dispose();
    return preparing;
  });
  assert.ok(called.includes("createShaderModule") && !called.includes("createTexture"));
});
