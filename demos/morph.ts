// Morphs: a flip-book of four meshes, stepped on the left and smooth on the right.
import { createModel, flipBook, sphere, withMaterial } from "../mod.ts";
import type { Model } from "../mod.ts";
import { present } from "./support/present.ts";

const INTERVAL = 1;

/** How far a shape reaches in a direction. */
type RadiusField = (x: number, y: number, z: number) => number;

const SHAPES: RadiusField[] = [
  () => 0.8, // a ball
  (x, y, z) => 0.65 / (x ** 10 + y ** 10 + z ** 10) ** 0.1, // a die
  (x, y, z) => 0.55 + 0.45 * (x ** 8 + y ** 8 + z ** 8), // a jack
  (x, y, z) => 0.85 - 0.3 * y * y + 0.08 * (1 - y * y) * Math.cos(8 * Math.atan2(x, z)), // a pumpkin
];

// Frames need the same faces in the same order, so each is the same ball with its vertices moved.
const { positions, indices } = sphere({ radius: 1, segments: 96 }).mesh;

function sculpt(shape: RadiusField): Model {
  const moved = positions.map((value, at) => {
    const [x, y, z] = positions.subarray(at - at % 3);
    return value * shape(x, y, z);
  });
  return createModel({ positions: moved, indices });
}
const frames = SHAPES.map(sculpt);

await present("morph", { duration: INTERVAL * frames.length }, async (stage) => {
  stage.floor = true;
  stage.background = [0.9, 0.93, 0.97, 1];
  stage.camera = { position: [0, 2.8, 5.6], target: [0, 0.85, 0] };
  for (const smooth of [false, true]) {
    // A flip-book is one model with a morph for each later frame, and a clip that plays them. Shadows follow it.
    const book = flipBook(frames, { interval: INTERVAL, smooth });
    const model = await withMaterial(book, { diffuse: smooth ? [0.05, 0.4, 0.8] : [0.9, 0.25, 0.06], roughness: 0.3 });
    await stage.add(model, { loop: true, position: [smooth ? 1.25 : -1.25, 1, 0], rotation: [0, 0.5, 0] });
  }
});
