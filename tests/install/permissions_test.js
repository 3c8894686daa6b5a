// The permissions that docs/install.md lists: enough for each job, and each of them needed.
import assert from "node:assert/strict";
import path from "node:path";
import { ROOT } from "../support/shared.js";
import { codeHost, newUser, RENDER } from "./support.js";
import { withViewer } from "./viewer.js";

const MAIN = path.join(ROOT, "cli/main.ts");
const FILES = ["model.pmx", "dance.vmd"];

const INPUTS = ["read", "."], ODORI = ["read", ROOT], OUTPUT = ["write", "out"], FFMPEG = ["run", "ffmpeg"];

/** Deno's arguments to run `main` with just these permissions. */
function runWith(permissions, main = MAIN) {
  const scopes = Map.groupBy(permissions, ([kind]) => kind);
  const flags = [...scopes].map(([kind, granted]) => `--allow-${kind}=${granted.map(([, scope]) => scope)}`);
  return ["run", "--no-prompt", ...flags, main];
}

const JOBS = {
  info: [["info", ...FILES], [INPUTS]],
  "pose without physics": [["pose", ...FILES, "--frames", "3", "--no-physics"], [INPUTS]],
  pose: [["pose", ...FILES, "--frames", "3"], [INPUTS, ODORI]],
  bake: [["bake", ...FILES, "-o", "out/baked.vmd"], [INPUTS, ODORI, OUTPUT]],
  "render to pictures": [RENDER, [INPUTS, ODORI, OUTPUT]],
  "render to a video": [RENDER.map((word) => word.replace("%d.png", "a.mp4")), [INPUTS, ODORI, OUTPUT, FFMPEG]],
};

for (const [job, [args, permissions]] of Object.entries(JOBS)) {
  Deno.test(`${job} needs just its listed permissions, and names the last if that is missing`, async () => {
    using user = newUser({}, { cold: false });
    const { code, stderr } = await user.attempt("deno", [...runWith(permissions.slice(0, -1)), ...args]);
    assert.equal(code, 1, stderr);
    assert.match(stderr, new RegExp(`--allow-${permissions.at(-1)[0]}`));
    await user.run("deno", [...runWith(permissions), ...args]);
  });
}

Deno.test("run by URL, Odori needs leave to import from its host, and not to read its folder", async () => {
  await using host = codeHost();
  using user = newUser();
  await user.run("deno", [...runWith([INPUTS, ["import", host.host], OUTPUT], host.url("cli/main.ts")), ...RENDER]);
  await user.assertDanced();
});

Deno.test("view needs a port, and Deno and a temporary folder to bundle its page", async () => {
  using user = newUser({ "temporary/.keep": "" }, { cold: false });
  const temporary = user.path("temporary");
  const permissions = [INPUTS, ["write", temporary], ["run", "deno"], ["net", "127.0.0.1"]];
  await withViewer(user, ["env", `TMPDIR=${temporary}`, "deno", ...runWith(permissions)], async (url) => {
    const response = await fetch(new URL("page.js", url));
    assert.ok(response.ok && (await response.text()).length > 1000);
  });
});
