import { createRenderer } from "../../render/mod.ts";
import { flat, square } from "./support/models.js";
import { assertColor, openStudio, shoot, SIDE, sunFrom } from "./support/studio.js";

const draw = await openStudio();

Deno.test("an accessory is diffuse × (light - 0.3 + N·L) + emissive", async () => {
  const model = square({
    shading: "toon",
    toonStyle: "accessory",
    diffuse: [0.8, 0.4, 0.2, 1],
    ambient: [0, 0.1, 0.2],
    shininess: 0,
  });
  for (const [toSun, facing] of [[[0, 0.8, 0.6], 0.6], [[0, 0, -1], 0]]) {
    const expected = [[0.8, 0], [0.4, 0.1], [0.2, 0.2]].map(([diffuse, emissive]) =>
      diffuse * (0.2 + facing) + emissive
    );
    assertColor(await draw(model, { sun: sunFrom(toSun, [0.5, 0.5, 0.5]) }), expected);
  }
});

Deno.test("an additive material adds its light, by its alpha, and hides nothing", async () => {
  const beam = square(flat([0.6, 0.2, 0, 0.5], { additive: true }));
  assertColor(await draw(beam, { background: [0.1, 0.5, 0.9, 1] }), [0.4, 0.6, 0.9]);
});

Deno.test("a render order wins over distance, so a nearer veil that is drawn first hides what is behind it", async () => {
  using renderer = await createRenderer({ width: SIDE, height: SIDE });
  const [veil, wall] = [[1, 0, 0, 0.5], [0, 0, 1, 1]].map((color) => renderer.add(square(flat(color))));
  veil.matrix[14] = 0.5;
  assertColor(await shoot(renderer, { background: [0, 0, 0, 1] }), [0.5, 0, 0.5]);
  wall.renderOrder = 1;
  assertColor(await shoot(renderer, { background: [0, 0, 0, 1] }), [0.5, 0, 0]);
});
