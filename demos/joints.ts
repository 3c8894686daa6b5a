// Joints: a static mesh gets a skeleton and automatic weights, and a few keys make it sway.
import { capsule, createImage, createMotion, withMaterial, withSkeleton } from "../mod.ts";
import type { BoneKey } from "../mod.ts";
import { present } from "./support/present.ts";

const DURATION = 3;

// Stripes show how the skin stretches.
const stripes = createImage([1, 512], (_, v) => Math.floor(v * 13) % 2 ? [1, 0.96, 0.88] : [0.95, 0.36, 0.3]);
const body = await withMaterial(capsule({ radius: 0.3, height: 3, center: [0, 1.5, 0] }), {
  texture: stripes,
  roughness: 0.35,
});

// Each joint turns about its pivot and carries its children. Vertices follow the bones nearest to them.
const model = withSkeleton(body, [
  { name: "base", position: [0, 0, 0] },
  { name: "lower", position: [0, 1, 0], parent: "base" },
  { name: "upper", position: [0, 2, 0], parent: "lower" },
  { name: "tip", position: [0, 3, 0], parent: "upper" },
]);

/** From one side to the other and back. Angles are radians about X, Y and Z. */
function swing(angle: number): BoneKey[] {
  return [
    { time: 0, rotation: [0, 0, angle] },
    { time: DURATION / 2, rotation: [0, 0, -angle] },
    { time: DURATION, rotation: [0, 0, angle] },
  ];
}
const motion = createMotion({ bones: { base: swing(0.15), lower: swing(0.4), upper: swing(0.5) } }, {
  easing: "ease-in-out",
});

await present("joints", { duration: DURATION }, async (stage) => {
  stage.floor = true;
  stage.background = [0.9, 0.93, 0.97, 1];
  stage.camera = { position: [0, 2.6, 7.6], target: [0, 1.4, 0] };
  // Each copy starts a little further into the motion.
  for (const step of [-1, 0, 1]) {
    await stage.add(model, { motion, loop: true, offset: 0.25 * (step + 1), position: [1.4 * step, 0, 0] });
  }
});
