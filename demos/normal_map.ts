// Normal mapping: a floor of two flat triangles looks cobbled as a light moves over it.
import { createImage, normalMapFromHeight, plane, sphere, withMaterial } from "../mod.ts";
import type { Vec3 } from "../mod.ts";
import { present } from "./support/present.ts";

const DURATION = 4;
const LAMP: Vec3 = [1, 0.78, 0.5];

/** Rounded stones in staggered rows: 0 in the joints, and 1 on top. It tiles. */
function stoneHeight(u: number, v: number): number {
  const row = v * 6, column = u * 4 + Math.floor(row) / 2;
  const x = 2 * (column % 1) - 1, y = 2 * (row % 1) - 1;
  return Math.sqrt(Math.max(0.85 - x ** 6 - y ** 4, 0) / 0.85);
}

// Slopes in the height map become normals. `withMaterial` adds the tangents that turn them into the floor's space.
const floor = await withMaterial(plane({ size: 24, repeat: 12 }), {
  normalMap: normalMapFromHeight(createImage(512, stoneHeight), { depth: 0.025 }),
  texture: createImage(512, (u, v) => stoneHeight(u, v) > 0 ? [0.72, 0.68, 0.66] : [0.35, 0.32, 0.3]),
  roughness: 0.45,
});
const bulb = await withMaterial(sphere({ radius: 0.06 }), {
  shading: "unlit",
  diffuse: [1, 0.9, 0.7],
  castsShadow: false,
});

await present("normal_map", { duration: DURATION }, async (stage) => {
  stage.camera = { position: [0, 3.6, 4.2], target: [0, 0, 0] };
  stage.sun = { color: [0.1, 0.13, 0.22], direction: [1, -0.8, 0.6] };
  await stage.add(floor);
  const lamp = await stage.add(bulb);

  return (time) => {
    const turn = 2 * Math.PI * time / DURATION;
    lamp.position = [1.3 * Math.cos(turn), 0.55, 0.9 * Math.sin(turn) + 0.3];
    stage.lights = [
      { kind: "ambient", color: [0.5, 0.6, 1], intensity: 0.02 },
      { kind: "point", position: lamp.position, color: LAMP, intensity: 0.6 },
    ];
  };
});
