// The import rules of docs/architecture.md, held against the real module graph.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { scratchFolder } from "./support/scratch.js";
import { ROOT } from "./support/shared.js";

const LAYERS = {
  core: [],
  anim: ["core"],
  workers: ["core", "anim"],
  render: ["core"],
  stage: ["core", "anim", "workers", "render"],
};
const PROGRAMS = ["cli", "viewer", "packaging", "demos"];
const PUBLIC = Object.values(JSON.parse(Deno.readTextFileSync(path.join(ROOT, "deno.json"))).exports).map(
  path.normalize,
);
/** What programs may use besides: small helpers, and the declarations that flags and controls follow from. */
const HELPERS = [
  "core/math.ts",
  "core/errors.ts",
  "core/ffmpeg.ts",
  "core/task_queue.ts",
  "core/scene/mod.ts",
  "core/scene/project/mod.ts",
  "stage/scene/actor_controls.ts",
  "stage/scene/scene_plan.ts",
  "stage/output/frame_plan.ts",
  "stage/output/gif/gif_encoder.ts",
  "workers/comlink.ts",
  "workers/image_pool.ts",
  "workers/spare_worker.ts",
  "workers/worker_link.ts",
];

const SOURCES = [
  "mod.ts",
  ...[...Object.keys(LAYERS), ...PROGRAMS].flatMap((folder) =>
    readdirSync(path.join(ROOT, folder), { recursive: true }).filter((name) => name.endsWith(".ts"))
      .map((name) => path.join(folder, name))
  ),
];

/** Every import in the sources, as `{ from, to, specifier, isLazy, isType }`. `to` is absent for a package. */
function readImports() {
  const lines = SOURCES.map((file) => `import "${pathToFileURL(path.join(ROOT, file))}";`);
  using scratch = scratchFolder({ "all.ts": lines.join("\n") });
  const { stdout } = new Deno.Command(Deno.execPath(), { args: ["info", "--json", scratch.path("all.ts")], cwd: ROOT })
    .outputSync();
  const ours = (url) => url?.startsWith("file:") ? path.relative(ROOT, fileURLToPath(url)) : undefined;
  return JSON.parse(new TextDecoder().decode(stdout)).modules
    .filter(({ specifier }) => ours(specifier) && !ours(specifier).startsWith(".."))
    .flatMap(({ specifier: from, dependencies = [] }) =>
      dependencies.map(({ specifier, code, type, isDynamic }) => ({
        from: ours(from),
        to: ours((code ?? type).specifier),
        specifier,
        isLazy: Boolean(isDynamic),
        isType: !code,
      }))
    );
}

const IMPORTS = readImports();
const topOf = (file) => file.split(path.sep)[0];
const show = (imports) => imports.map(({ from, specifier }) => `${from} imports ${specifier}`);

/** The imports that `entry` reaches by those that `follow` lets through. */
function reachedFrom(entry, follow) {
  const files = new Set([entry]);
  for (const file of files) {
    for (const edge of IMPORTS) if (edge.from === file && edge.to && follow(edge)) files.add(edge.to);
  }
  return IMPORTS.filter((edge) => files.has(edge.from) && follow(edge));
}

Deno.test("each layer imports only the layers below it", () => {
  const layered = IMPORTS.filter(({ from, to }) => to && topOf(from) in LAYERS);
  assert.ok(layered.length > 100);
  assert.deepEqual(
    show(layered.filter(({ from, to }) => ![topOf(from), ...LAYERS[topOf(from)]].includes(topOf(to)))),
    [],
  );
});

Deno.test("programs use only the public modules and the helpers", () => {
  const outward = IMPORTS.filter(({ from, to, isType }) =>
    to && !isType && PROGRAMS.includes(topOf(from)) && topOf(to) !== topOf(from)
  );
  assert.ok(outward.length > 10);
  // The package is built by the compiler that builds the viewer's page.
  const isBuilding = ({ from, to }) => topOf(from) === "packaging" && (topOf(to) === "viewer" || to === "deno.json");
  assert.deepEqual(show(outward.filter((edge) => ![...PUBLIC, ...HELPERS].includes(edge.to) && !isBuilding(edge))), []);
});

Deno.test("every package is pinned, needs no import map, and is named in one file", () => {
  const packages = IMPORTS.filter(({ to, specifier }) => !to && !specifier.startsWith("node:"));
  assert.deepEqual(show(packages.filter(({ specifier }) => !/^npm:.+@\d+\.\d+\.\d+(\/|$)/.test(specifier))), []);
  for (const [specifier, uses] of Map.groupBy(packages, ({ specifier }) => specifier)) {
    assert.equal(uses.length, 1, `${specifier} is named in ${uses.map(({ from }) => from)}`);
  }
});

Deno.test("mod.ts reaches nothing of Node's, and loads no heavy package until it is needed", () => {
  assert.deepEqual(
    show(reachedFrom("mod.ts", ({ isType }) => !isType).filter(({ specifier }) => specifier.startsWith("node:"))),
    [],
  );
  const eager = reachedFrom("mod.ts", ({ isType, isLazy }) => !isType && !isLazy).filter(({ to }) => !to);
  assert.deepEqual(eager.map(({ specifier }) => specifier.replace(/@[\d.]+$/, "")).sort(), [
    "npm:comlink",
    "npm:wgpu-matrix",
  ]);
});

Deno.test("mod.ts loads no pass for skies, many lamps or tracing until a scene asks for it", () => {
  const optional = (follow) =>
    new Set(
      reachedFrom("mod.ts", follow).map(({ to = "" }) => to.replaceAll(path.sep, "/"))
        .filter((file) => /^render\/(trace|sky|deferred|lamps)\/|\/radiance\/|tone_map/.test(file)),
    );
  assert.deepEqual([...optional(({ isType, isLazy }) => !isType && !isLazy)], ["render/lamps/lamp_list.ts"]);
  assert.ok(optional(({ isType }) => !isType).has("render/trace/tracer.ts"));
});

Deno.test("no module imports itself by way of others, even for a type", () => {
  const importsOf = Map.groupBy(IMPORTS.filter(({ to }) => to), ({ from }) => from);
  const cleared = new Set();
  const visit = (file, trail) => {
    assert.ok(!trail.includes(file), [...trail.slice(trail.indexOf(file)), file].join(" → "));
    if (!cleared.has(file)) { for (const { to } of importsOf.get(file) ?? []) visit(to, [...trail, file]); }
    cleared.add(file);
  };
  for (const file of SOURCES) visit(file, []);
});

Deno.test("no two types have one name", () => {
  const declared = SOURCES.flatMap((file) =>
    [...Deno.readTextFileSync(path.join(ROOT, file)).matchAll(/^(?:export )?(?:interface|class|type) (\w+)/gm)]
      .map(([, name]) => ({ name, file }))
  );
  assert.ok(declared.length > 100);
  assert.deepEqual([...Map.groupBy(declared, ({ name }) => name).values()].filter(({ length }) => length > 1), []);
});
