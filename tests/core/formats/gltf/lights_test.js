import assert from "node:assert/strict";
import { vec3 } from "../../../../core/math.ts";
import { restPose } from "../../../../core/pose.ts";
import { assertClose, odoriError } from "../../../support/assert.js";
import { loadGlb, single } from "../support/gltf_file.js";

const carrying = (light) => ({ extensions: { KHR_lights_punctual: { light } } });

function withLights(lights, nodes) {
  return loadGlb({
    ...single({}),
    nodes: [{ mesh: 0, translation: [1, 0, 0], children: nodes.map((_, index) => index + 1) }, ...nodes],
    extensionsUsed: ["KHR_lights_punctual"],
    extensions: { KHR_lights_punctual: { lights } },
  });
}

Deno.test("lights are read in our units, where their nodes put them", async () => {
  const downwards = [-Math.SQRT1_2, 0, 0, Math.SQRT1_2];
  const model = await withLights([
    { type: "point", intensity: Math.PI, color: [1, 0.5, 0], range: 2 },
    { type: "spot", spot: { innerConeAngle: 0.25, outerConeAngle: 1 } },
    { type: "directional" },
  ], [{ ...carrying(0), translation: [0, 2, 0] }, { ...carrying(1), rotation: downwards }, carrying(2), carrying(0)]);
  const [point, spot] = model.lights, { skinMatrices } = restPose(model);
  const skin = ({ bone }) => skinMatrices.subarray(bone * 16, bone * 16 + 16);
  assert.deepEqual(model.lights.map(({ kind, bone }) => [kind, bone]), [["point", 1], ["spot", 2], ["directional", 3], [
    "point",
    4,
  ]]);
  assert.deepEqual([point.intensity, point.color, point.range, spot.angle, spot.softness], [
    1,
    [1, 0.5, 0],
    2,
    1,
    0.75,
  ]);
  assertClose([...vec3.transformMat4(point.position, skin(point))], [1, 2, 0], 1e-6);
  assertClose([...vec3.transformMat4Upper3x3(spot.direction, skin(spot))], [0, -1, 0], 1e-6);
  assert.deepEqual(model.warnings, []);
});

Deno.test("a light that is not there, or is no light, is refused", async () => {
  await assert.rejects(withLights([{ type: "point" }], [carrying(1)]), odoriError("format", /index into the 1 lights/));
  await assert.rejects(withLights([{ type: "area" }], [carrying(0)]), odoriError("format", /one of directional/));
  await assert.rejects(
    withLights([{ type: "point", intensity: "a" }], [carrying(0)]),
    odoriError("format", /a number/),
  );
});
