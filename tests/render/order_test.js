import assert from "node:assert/strict";
import { structLayout } from "../../render/gpu/struct_layout.ts";
import { createRenderer } from "../../render/mod.ts";
import { flat, square } from "./support/models.js";
import { assertColor, openStudio, shoot, SIDE } from "./support/studio.js";

const draw = await openStudio();

Deno.test("translucent instances of one model are sorted among those of another", async () => {
  const unlit = (color) => ({ shading: "unlit", alphaMode: "blend", diffuse: color });
  for (const material of [flat, unlit]) {
    const [red, blue] = [[1, 0, 0, 0.5], [0, 0, 1, 0.5]].map((color) => square(material(color)));
    const layers = [[red, 1], [red, -1], [blue, 0]].map(([model, z]) => ({ model, at: [0, 0, z] }));
    assertColor(await draw(layers, { background: [0, 0, 0, 1] }), [0.5 + 0.125, 0, 0.25]);
  }
});

Deno.test("a morph weight that changes on a still body is drawn", async () => {
  const positions = Float32Array.from({ length: 12 }, (_, at) => at % 3 === 0 ? 1 : 0);
  const morph = {
    name: "m",
    englishName: "",
    panel: 4,
    kind: "vertex",
    vertices: Uint32Array.of(0, 1, 2, 3),
    positions,
  };
  using renderer = await createRenderer({ width: SIDE, height: SIDE });
  const { pose } = renderer.add(square({ ...flat([1, 0, 0]), half: 0.1 }, { morphs: [morph] }));
  pose.bounds.set([-2, -2, -2, 2, 2, 2]);
  for (const weight of [0.25, 0.75, 0, 0.5]) {
    pose.morphWeights[0] = weight;
    assertColor(await shoot(renderer), [1, 0, 0], [weight, 0]);
  }
});

Deno.test("structs are laid out as in the WGSL specification's example", () => {
  const wgsl = `struct A { u: f32, v: f32, w: vec2f, x: f32 } // no: member
    struct B { a: vec2f, b: vec3f, c: f32, d: f32, e: A, f: vec3f, g: array<A, 3>, h: i32 }`;
  const layout = structLayout(wgsl, "B");
  assert.deepEqual([..."abcdefgh"].map((name) => layout.offsetOf(name) * 4), [0, 16, 28, 32, 40, 64, 80, 152]);
  assert.equal(layout.size * 4, 160);
  assert.throws(() => layout.offsetOf("no"), /no member/);
});
