import assert from "node:assert/strict";
import { defineEffect, effect, EFFECTS, formatEffect, look, LOOKS, parseEffect } from "../../../render/post/mod.ts";
import { odoriError } from "../../support/assert.js";
import { between, fc } from "../../support/property.js";

const IMAGE = { width: 1, height: 1, data: new Uint8Array(4) };
const usage = (pattern) => odoriError("usage", pattern);

Deno.test("every built-in effect and parameter is described, and would pass as a user's", () => {
  for (const definition of EFFECTS) {
    assert.ok([definition, ...Object.values(definition.params)].every(({ description }) => description?.length > 4));
    assert.deepEqual(defineEffect(definition).params, definition.params);
  }
});

Deno.test("parameters take their defaults, and no two effects share a value", () => {
  const [first, second] = [effect("grade", { exposure: 1, contrast: undefined }), effect("grade")];
  first.params.tint[0] = 0;
  assert.deepEqual([first.params.exposure, first.params.contrast], [1, second.params.contrast]);
  assert.deepEqual([second.params.tint, effect("grade").params.tint], [[1, 1, 1], [1, 1, 1]]);
});

Deno.test("a wrong name or value is refused with the valid choices", () => {
  assert.throws(() => effect("blum"), usage(/Unknown effect "blum".*monochrome, .*box-blur, .*sunlight/));
  assert.throws(() => effect("blur", { radius: 1 }), usage(/no parameter "radius".*sigma \(a number from 0 to 200\)/));
  assert.throws(() => effect("blur", { constructor: 1 }), usage(/no parameter "constructor"/));
  assert.throws(() => look("noir"), usage(/Unknown look "noir".*anime, cinema, manga/));
  const wrong = [
    ["blur", { sigma: -1 }, /"sigma" of the effect "blur" must be a number from 0 to 200, not -1/],
    ["blur", { sigma: NaN }, /not NaN/],
    ["blur", { sigma: "4" }, /not "4"/],
    ["posterize", { levels: 2.5 }, /a whole number from 2 to 256/],
    ["posterize", { dither: 1 }, /true or false/],
    ["grade", { tint: [255, 0, 0] }, /a colour.*not \[255, 0, 0\]/],
    ["distortion", { pattern: "fog" }, /one of glass, ripples/],
    ["distortion", { map: "map.png" }, /an image/],
    ["distortion", { map: { ...IMAGE, width: 2 } }, /an image/],
  ];
  for (const [name, params, message] of wrong) {
    assert.throws(() => effect(name, params), usage(message));
    assert.throws(() => Object.assign(effect(name).params, params), usage(message));
  }
});

Deno.test("a wrong definition is refused", () => {
  const wgsl = "fn effect(uv: vec2f) -> vec4f { return colorAt(uv); }";
  const wrong = [
    [{ wgsl, name: "" }, /needs a name/],
    [{ wgsl: "fn main() {}" }, /must declare `fn effect/],
    [{ wgsl, params: { "a-b": { type: "image" } } }, /"a-b" is not a WGSL identifier/],
    [{ wgsl, params: { a: { type: "float", default: 1 } } }, /one of number, integer/],
    [{ wgsl, params: { a: { type: "number", default: 1 } } }, /"a" needs a min and a max/],
    [{ wgsl, params: { a: { type: "choice", default: "x" } } }, /"a" needs a list of choices/],
    [{ wgsl, params: { a: { type: "number", default: 2, min: 0, max: 1 } } }, /default of "a" must be a number from 0/],
  ];
  for (const [source, message] of wrong) assert.throws(() => defineEffect({ name: "own", ...source }), usage(message));
  assert.throws(() => effect({ name: "own", wgsl }), usage(/defineEffect/));
});

Deno.test("each call of look gives effects of its own", () => {
  for (const { name } of LOOKS) assert.notEqual(look(name)[0].params, look(name)[0].params);
});

Deno.test("text becomes an effect", async () => {
  const loaded = [];
  const loadImage = (file) => (loaded.push(file), Promise.resolve(IMAGE));
  const cases = [
    ["blur", {}],
    ["blur:", {}],
    ["blur: sigma = 1e1 ,", { sigma: 10 }],
    ["posterize:levels=3,dither", { levels: 3, dither: true }],
    ["sunlight:sky=off,tint=#f00", { sky: false, tint: [1, 0, 0] }],
    ["grade:tint=1,0.5,0,shadows=003366,exposure=-1", { tint: [1, 0.5, 0], shadows: [0, 0.2, 0.4], exposure: -1 }],
    ["distortion:map=C:\\maps\\a,b.c.png,strength=0.2", { map: IMAGE, strength: 0.2 }],
  ];
  for (const [text, params] of cases) {
    assert.deepEqual({ ...(await parseEffect(text, { loadImage })).params }, {
      ...effect(text.split(":")[0], params).params,
    });
  }
  assert.deepEqual(loaded, ["C:\\maps\\a,b.c.png"]);
});

Deno.test("wrong text is refused with the valid choices", async () => {
  const wrong = [
    ["", /The effects are/],
    ["blur:3", /no parameter "3".*sigma/],
    ["blur:sigma", /a number from 0 to 200, not ""/],
    ["blur:sigma=wide", /not "wide"/],
    ["blur:sigma=201", /not 201/],
    ["grade:tint=1,,0", /a colour/],
    ["grade:tint=#12", /a colour/],
    ["posterize:dither=maybe", /true or false/],
    ["distortion:map=a.png", /loadImage/],
  ];
  for (const [text, message] of wrong) await assert.rejects(parseEffect(text), usage(message));
});

Deno.test("any effect survives being written as text", async () => {
  const part = fc.oneof(between(1e-9, 1), fc.nat(255).map((byte) => byte / 255));
  const values = {
    number: ({ min, max }) => between(min, max).map((value) => value + 0),
    integer: ({ min, max }) => fc.integer({ min, max }),
    boolean: () => fc.boolean(),
    color: () => fc.tuple(part, part, part),
    choice: ({ choices }) => fc.constantFrom(...choices),
    image: () => fc.constantFrom(null, IMAGE),
  };
  for (const definition of EFFECTS) {
    const params = Object.entries(definition.params).map(([key, param]) => [key, values[param.type](param)]);
    const survives = fc.asyncProperty(fc.record(Object.fromEntries(params)), async (given) => {
      const text = formatEffect(effect(definition, given));
      assert.deepEqual({ ...(await parseEffect(text, { loadImage: () => IMAGE })).params }, { ...given }, text);
    });
    await fc.assert(survives, { seed: 39, numRuns: 30 });
    assert.equal(formatEffect(effect(definition)), definition.name);
  }
  assert.equal(formatEffect(effect("grade", { tint: [1, 0.2, 0] })), "grade:tint=#ff3300");
  assert.equal(
    formatEffect(effect("distortion", { map: IMAGE }), { nameImage: () => "n.png" }),
    "distortion:map=n.png",
  );
});
