// A project is no model or motion, so it has a loop of its own: refused by name, or a scene that poses soundly.
import assert from "node:assert/strict";
import { OdoriError } from "../../core/errors.ts";
import { loadScene } from "../../core/mod.ts";
import { SceneFiles } from "../../core/scene/mod.ts";
import { placementAt } from "../../stage/scene/actor_placement.ts";
import { rehearse } from "../../stage/scene/rehearsal.ts";
import { planScene } from "../../stage/scene/scene_plan.ts";
import { PUPPET } from "../cli/support/files.js";
import { buildPmx } from "../support/mmd_files.js";
import { buildPmm, SHOW } from "../support/pmm_files.js";
import { square, xBinary } from "../support/x_files.js";
import { mutateBytes } from "./mutate/bytes.js";
import { FLOATS, INTEGERS } from "./mutate/values.js";
import { Random } from "./random.js";

const [LEADER] = SHOW.models, RIDER = { ...LEADER, id: 1, slots: [-1, 1], display: [{ parents: { 1: [5, 0] } }] };
const SEEDS = [1, 2].map((version) => buildPmm({ ...SHOW, version, models: [LEADER, RIDER] }));
const BESIDE = [["a.pmx", buildPmx(PUPPET)], ["board.x", xBinary([square()])]];
const CASES = Number(Deno.env.get("ODORI_PROJECT_CASES") ?? 200);

/** Most of a project is padding, so changes aim at the bytes that are not zero. */
function mutated(seed, random) {
  if (random.chance(0.2)) return mutateBytes(seed.slice(), random);
  const bytes = seed.slice(),
    view = new DataView(bytes.buffer),
    used = [...seed.keys()].filter((at) => seed[at] && at > 30);
  random.few(() => {
    const at = Math.min(random.pick(used) - random.below(4), bytes.length - 4);
    if (random.chance(0.5)) view.setFloat32(at, random.pick(FLOATS), true);
    else view.setInt32(at, random.pick(INTEGERS), true);
  });
  return bytes;
}

Deno.test("a mutated project is refused with its name, or opens with finite poses", async () => {
  let opened = 0;
  for (let number = 0; number < CASES; number++) {
    const files = new Map([...BESIDE, ["case.pmm", mutated(SEEDS[number % 2], new Random(number))]]);
    const options = { files, onWarning: () => {} };
    const description = await loadScene("case.pmm", options).catch((error) => {
      if (!(error instanceof OdoriError) || !/^case\.pmm/.test(error.message)) {
        throw new Error(`case ${number}`, { cause: error });
      }
    });
    if (!description) continue;
    for (const actor of (await planScene(description, new SceneFiles(options))).actors) {
      using animator = await rehearse(actor);
      animator.evaluate(0.5);
      const { position, rotation, scale } = placementAt(actor.description, 0.5);
      assert.ok([...animator.skinMatrices, ...position, ...rotation, scale].every(Number.isFinite), `case ${number}`);
    }
    opened++;
  }
  assert.ok(opened > CASES / 5 && opened < CASES, `${opened} opened`);
});
