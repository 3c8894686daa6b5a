import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { writePmx, writeVmd } from "../../core/formats/mmd/mod.ts";
import { tracksOf } from "../../core/motion.ts";
import { succeed } from "../cli/support/command.js";
import { babylonParsers } from "../support/babylon_parsers.js";
import { openPmx, openVmd } from "../support/mmd_read.js";
import { GENE, MIKU, ROOT, sharedTest, UKA, WAVEFILE } from "../support/shared.js";
import { median, race, report } from "./support/measure.js";

const TIMES = 10;

/** "About ten times" allows for a heap that no longer fits the caches. */
const ABOUT_TEN = 13;

const MODELS = Object.entries({ Gene: GENE, "Appearance Miku": MIKU, Uka: UKA });
const AGAINST_PEER = { against: "babylon-mmd", unit: "ms", atLeast: 5 };

// This is the parse that a user waits for: the JIT has not seen either parser yet.
sharedTest("a process's first PMX", async () => {
  const { url } = await babylonParsers();
  const deno = ["-A", fileURLToPath(new URL("./support/first_parse.js", import.meta.url))];
  const parse = async (...args) => JSON.parse((await succeed(ROOT, args, { deno })).stdout);
  for (const [name, file] of MODELS) {
    let ours = Infinity, other = Infinity;
    for (let round = 0; round < 7; round++) {
      const [mine, theirs] = [await parse(file), await parse(file, url)];
      assert.equal(mine.bones, theirs.bones);
      [ours, other] = [Math.min(ours, mine.milliseconds), Math.min(other, theirs.milliseconds)];
    }
    report(`Parsing and mending ${name}, first time`, { ours, other, ...AGAINST_PEER });
  }
});

sharedTest("the same PMX again and again", async () => {
  const { parsePmx } = await babylonParsers();
  for (const [name, file] of MODELS) {
    const bytes = Deno.readFileSync(file), model = openPmx(bytes), theirs = await parsePmx(bytes);
    const { mesh, materials, bones, morphs, bodies, joints } = model;
    assert.deepEqual(
      [mesh.edgeScales, mesh.indices, materials, bones, morphs, bodies, joints].map(({ length }) => length),
      ["vertices", "indices", "materials", "bones", "morphs", "rigidBodies", "joints"].map((part) =>
        theirs[part].length
      ),
    );
    assert.ok(theirs.vertices.every(({ position }, vertex) => position[1] === mesh.positions[vertex * 3 + 1]));
    // A round is several parses, so that it pays for collecting their garbage.
    const several = (parse) => () => Array.fromAsync({ length: TIMES }, () => parse(bytes));
    const { ours, other } = await race({ ours: several(openPmx), other: several(parsePmx) });
    report(`Parsing and mending ${name}, warm`, { ours: ours / TIMES, other: other / TIMES, ...AGAINST_PEER });
  }
});

const repeated = (list) => Array(TIMES).fill(list).flat();

function tiled(values) {
  const all = new values.constructor(values.length * TIMES);
  for (let copy = 0; copy < TIMES; copy++) all.set(values, copy * values.length);
  return all;
}

/** Ten times every part. The copies of the materials draw the same faces again. */
function tenfoldModel(model) {
  const arrays = Object.entries(model.mesh).filter(([, values]) => ArrayBuffer.isView(values)).map((
    [key, values],
  ) => [key, tiled(values)]);
  const lists = ["materials", "bones", "morphs", "bodies", "joints"].map((key) => [key, repeated(model[key])]);
  const mesh = {
    ...model.mesh,
    ...Object.fromEntries(arrays),
    extraUvs: model.mesh.extraUvs.map(tiled),
    vertexCount: model.mesh.vertexCount * TIMES,
  };
  return { ...model, ...Object.fromEntries(lists), mesh };
}

/** The dance ten times over. */
function tenfoldMotion(motion) {
  const period = motion.duration + 1;
  const longer = (track) => ({
    ...track,
    times: tiled(track.times).map((time, key) => time + Math.floor(key / track.times.length) * period),
    values: tiled(track.values),
    curves: track.curves && tiled(track.curves),
  });
  return {
    ...motion,
    bones: motion.bones.map(({ translation, rotation, ...bone }) => ({
      ...bone,
      translation: longer(translation),
      rotation: longer(rotation),
    })),
    morphs: motion.morphs.map((morph) => ({ ...morph, weight: longer(morph.weight) })),
  };
}

/** The megabytes that one result of `open` keeps alive. Several are made, so that the collector's noise counts less. */
function retained(open) {
  const used = () => {
    gc(), gc();
    const { heapUsed, external } = Deno.memoryUsage();
    return heapUsed + external;
  };
  const before = used(), kept = Array.from({ length: 5 }, open);
  return (used() - before) / kept.length / 1e6;
}

async function compareSizes(name, { file, open, enlarge, size }) {
  const usual = Deno.readFileSync(file), large = enlarge(open(usual));
  assert.equal(size(open(large)), size(open(usual)) * TIMES);
  // The usual size is read ten times in a row, so that both sides are as exposed to the collector and to other load.
  // New memory costs more than parsing, and only small arrays get used pages from the allocator. So results are kept,
  // and the median passes over a round that finds some all the same.
  const kept = [];
  const times = await race({
    ours: () => kept.push(open(large)),
    other: () => kept.push(Array.from({ length: TIMES }, () => open(usual))),
  }, { pick: median });
  kept.length = 0;
  const row = { against: "usual size", atMost: ABOUT_TEN };
  report(`Reading ${name} ten times the size`, { ours: times.ours, other: times.other / TIMES, unit: "ms", ...row });
  report(`Memory of ${name} ten times the size`, {
    ours: retained(() => open(large)),
    other: retained(() => open(usual)),
    unit: "MB",
    ...row,
  });
}

sharedTest("a model ten times the size", () =>
  compareSizes("a model", {
    file: GENE,
    open: openPmx,
    enlarge: (model) => writePmx(tenfoldModel(model)),
    size: ({ mesh, bones, morphs }) => mesh.vertexCount + mesh.indices.length + bones.length + morphs.length,
  }));

sharedTest("a motion ten times the size", () =>
  compareSizes("a motion", {
    file: WAVEFILE,
    open: openVmd,
    enlarge: (motion) => writeVmd(tenfoldMotion(motion)),
    size: (motion) => tracksOf(motion).reduce((keys, { times }) => keys + times.length, 0),
  }));
