import assert from "node:assert/strict";
import path from "node:path";
import { formatTime } from "../../cli/progress.ts";
import { frameList, readerOf, shard } from "../../cli/values.ts";
import { byName, parseColor, values as types } from "../../core/scene/mod.ts";
import * as times from "../../core/scene/time_values.ts";
import { DEBUG_VIEWS, EFFECTS, LOOKS } from "../../render/mod.ts";
import { ROOT } from "../support/shared.js";
import { assertFailures, NO_GPU, succeed } from "./support/command.js";
import { puppetFolder } from "./support/files.js";

Deno.test("help lists the commands, and every look, effect, parameter and view; it needs no permission", async () => {
  const run = async (line) => (await succeed(ROOT, line, { deno: ["--no-prompt", "cli/main.ts"] })).stdout;
  const [overview, render, version] = await Promise.all(["--help", "render --help", "--version"].map(run));
  assert.match(overview, /render .*pose .*info .*bake .*view /s);
  assert.equal(version.trim(), JSON.parse(Deno.readTextFileSync(path.join(ROOT, "deno.json"))).version);
  const terms = [
    ...[...EFFECTS, ...LOOKS].map(({ name }) => `\n  ${name} `),
    ...EFFECTS.flatMap(({ params }) => Object.keys(params).map((key) => ` ${key}=`)),
  ];
  assert.deepEqual([...terms, ...DEBUG_VIEWS].filter((term) => !render.includes(term)), []);
  assert.doesNotMatch(render, /undefined/);

  const manual = ["command", "scene"].map((page) => Deno.readTextFileSync(path.join(ROOT, `docs/${page}.md`))).join();
  assert.deepEqual(render.match(/--[a-z][a-z-]+/g).filter((flag) => !manual.includes(flag)), []);
});

Deno.test("a wrong call gets status 2 and the valid choices, with or without a GPU", async () => {
  using scratch = puppetFolder();
  await assertFailures(scratch.folder, 2, [
    ["", /Usage: odori/],
    ["rendr", /unknown command.*Did you mean render/s],
    ["render a.pmx", /--output/],
    ["render a.pmx -o a.tiff", /\.png, .*\.gif, \.mp4, \.webm/],
    ["render a.pmx -o a.png --size big", /--size.*1280x720/],
    ["render a.pmx -o a.png --frames 0-9", /--frame N, or a pattern/],
    ["render a.pmx -o a.png --effect blurr", new RegExp(`"blurr".*${EFFECTS.map(({ name }) => name).join(", ")}`)],
    ["render a.pmx -o a.png --effect blur:sigma=1e9", /"sigma".*from [\d.]+ to \d+/],
    ["render a.pmx -o a.png --camera fitt", /fit, mmd/],
    ["render a.pmx -o a.png --camera a.vmd", /no camera keys/],
    ["pose a.pmx --clip Run", /no clip named "Run"/],
    ["bake a.pmx -o b.vmd", /give a motion/],
    ["info a.pmx --limit faces=3", /bytes, vertices/],
    ["view a.pmx --window --port 1", /cannot be used with/],
  ], NO_GPU);
});

Deno.test("flags' values are read as people type them, and anything else is refused", () => {
  const values = {
    color: (text) => parseColor(readerOf(types.color)(text)),
    frameRange: (text) => times.parseFrameRange(readerOf(times.frameRange)(text)),
    vector: readerOf(types.vector),
    size: readerOf(types.size),
    setting: (text) => Object.entries(readerOf(byName(types.number("N")))(text))[0],
    positive: readerOf(types.number("N", { above: 0 })),
    frameList,
    shard,
  };
  assert.deepEqual(["#F00", "ff0000", "Red", "#ff000033"].map(values.color), [
    [1, 0, 0, 1],
    [1, 0, 0, 1],
    [1, 0, 0, 1],
    [1, 0, 0, 0.2],
  ]);
  assert.deepEqual(["3-9", "3", "3-"].map(values.frameRange), [{ first: 3, last: 9 }, { first: 3, last: 3 }, {
    first: 3,
    last: undefined,
  }]);
  assert.deepEqual(values.frameList("7, 0.5,2-4"), [7, 0.5, 2, 3, 4]);
  assert.deepEqual([values.vector("-1, .5,2e1"), values.setting(">=<=-1")], [[-1, 0.5, 20], [">=<", -1]]);
  const wrong = {
    color: ["#12345", "constructor", ""],
    frameRange: ["9-3", "-3", "a", "1-2-3", ""],
    frameList: ["1,,2", "1-", "0-999999"],
    vector: ["1,2", "1,,2", "1,2,1e999", "0x10,0,0"],
    size: ["0x5", "5", "5x-5"],
    shard: ["0/2", "3/2", "1"],
    setting: ["a", "a=", "=1"],
    positive: ["0", "Infinity"],
  };
  for (const [name, texts] of Object.entries(wrong)) {
    for (const text of texts) assert.throws(() => values[name](text), /Expected/, `${name} ${text}`);
  }
  assert.deepEqual([1234, 59_400, 59_600, 3_725_000].map(formatTime), ["1.2 s", "59 s", "1 min 0 s", "1 h 2 min"]);
});
