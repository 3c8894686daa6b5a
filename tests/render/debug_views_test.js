import assert from "node:assert/strict";
import { completeBone } from "../../core/skeleton.ts";
import { boneColor } from "../../render/debug/bone_colors.ts";
import { assertClose, odoriError } from "../support/assert.js";
import { atCorners, flat, level, square, squares } from "./support/models.js";
import { assertColor, darkness, measure, openStudio, pixelAt, sunFrom } from "./support/studio.js";

const draw = await openStudio();
const RED = flat([1, 0, 0], { at: [1 / 64, 1 / 64, 0] });
const isColoured = (red, green, blue) => Math.max(red, green, blue) - Math.min(red, green, blue) > 30;

Deno.test("points and silhouette are inked against the background", async () => {
  const inked = async (view) => measure(await draw(square(RED), { view }), darkness).area * 32 ** 2;
  assertClose(await inked("points"), 4, 0.01);
  assertClose(await inked("silhouette"), 32 ** 2, 1);
  assertColor(await draw(square(RED), { view: "silhouette", background: [0, 0, 0, 1] }), [1, 1, 1]);
});

Deno.test("a wireframe has every edge that is not hidden", async () => {
  const picture = await draw(squares([RED, { ...RED, half: 0.25, at: [0, 0, -1] }]), { view: "wireframe" });
  const isWire = (x, y) => pixelAt(picture, x, y)[0] < 0.75 * 255;
  assert.ok([[-0.49, 0], [0.51, 0], [0, 0.51], [0, -0.49], [0.1, 0.1]].every((place) => isWire(...place)));
  assertColor(picture, [0.84, 0.85, 0.88], [0.25, -0.1]);
});

Deno.test("normals are in view space, and depth is lighter where it is nearer", async () => {
  assertColor(await draw(square({ ...RED, normal: [0.6, 0, 0.8] }), { view: "normals" }), [0.8, 0.5, 0.9]);
  const steps = squares([-1, 0, 1].map((step) => ({ ...RED, half: 0.2, at: [step / 2, 0, step] })));
  const picture = await draw(steps, { view: "depth" });
  [0.05, 0.475, 0.9].forEach((grey, step) => assertColor(picture, [grey, grey, grey], [step / 2 - 0.5, 0]));
});

Deno.test("bones shows the heaviest bone's colour, and weights a blend", async () => {
  const mesh = { boneIndices: Uint16Array.from(atCorners([0, 1, 0, 0])), boneWeights: atCorners([0.25, 0.75, 0, 0]) };
  const model = square(RED, { mesh, bones: [completeBone(), completeBone()] });
  assert.notDeepEqual(boneColor(0), boneColor(1));
  assertColor(await draw(model, { view: "bones" }), boneColor(1));
  assertColor(
    await draw(model, { view: "weights" }),
    boneColor(0).map((value, i) => value / 4 + boneColor(1)[i] * 0.75),
  );
});

Deno.test("the skeleton is drawn through the mesh, where the pose has it", async () => {
  const bones = [completeBone({ position: [-0.4, 0, -1] }), completeBone({ parent: 0, position: [0.4, 0, -1] })];
  const change = ({ pose }) => pose.skinMatrices[16 + 13] = 0.4;
  const picture = await draw({ model: square(RED, { bones }), change }, { view: "skeleton" });
  assertClose(measure(picture, isColoured).centre, [0, 0.2], 0.04);
});

Deno.test("bodies have their shapes, and follow their bones", async () => {
  const reaches = { sphere: [0.25, 0.25], capsule: [0.25, 0.5], box: [0.25, 0.5] };
  for (const [shape, reach] of Object.entries(reaches)) {
    const body = { shape, bone: 0, mode: "drive", size: [0.25, 0.5, 0.1], position: [0, 0.25, 0], rotation: [0, 0, 0] };
    const change = ({ pose }) => pose.skinMatrices[12] = 0.5;
    const { data } = await draw({ model: squares([], { bodies: [body] }), change }, { view: "bodies" });
    const inked = Array.from({ length: 64 * 64 }, (_, at) => at).filter((at) => data[at * 4 + 1] < 250);
    const xs = inked.map((at) => (at % 64 + 0.5) / 32 - 1), ys = inked.map((at) => 1 - ((at >> 6) + 0.5) / 32);
    const found = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    assertClose(found, [0.5 - reach[0], 0.5 + reach[0], 0.25 - reach[1], 0.25 + reach[1]], 1 / 32, shape);
  }
});

Deno.test("the shadow map shows the casters from the sun, lighter where they are nearer to it", async () => {
  const model = squares([{ ...RED, ...level(0.5) }, { ...RED, ...level(0.1, 0.3) }]);
  const picture = await draw(model, { view: "shadow-map", sun: sunFrom([0, 1, 0]) });
  const [top, base, nothing] = [0, 0.4, 0.9].map((x) => pixelAt(picture, x)[0]);
  assert.ok(top > base && base > nothing && nothing === 0, `${[top, base, nothing]}`);
});

Deno.test("an unknown view is refused, with the choices", async () => {
  await assert.rejects(draw([], { view: "x-ray" }), odoriError("usage", /"x-ray".*wireframe/));
});
