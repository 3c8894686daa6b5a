// Each way to install starts with an empty cache, so these tests download Odori's dependencies from npm.
import { pathToFileURL } from "node:url";
import { codeHost, danceProgram, newUser, publishedCopy, RENDER } from "./support.js";
import { assertPlays, withViewer } from "./viewer.js";

Deno.test("the library, imported by URL", async () => {
  await using host = codeHost();
  using user = newUser({ "main.ts": danceProgram(host.url("mod.ts"), host.url("stage/output/mod.ts")) });
  await user.run("deno", ["run", "-A", "main.ts"]);
  await user.assertDanced();
});

Deno.test("the command, run by URL, renders and views", async () => {
  await using host = codeHost();
  using user = newUser();
  const odori = ["run", "-A", host.url("cli/main.ts")];
  await user.run("deno", [...odori, ...RENDER]);
  await user.assertDanced();
  await withViewer(user, ["deno", ...odori], assertPlays);
});

Deno.test("the command, after deno install -g", async () => {
  await using host = codeHost();
  using user = newUser();
  await user.run("deno", ["install", "-g", "-A", "--name", "odori", host.url("cli/main.ts")]);
  await user.run("odori", RENDER);
  await user.assertDanced();
});

Deno.test("the deno pack tarball, installed in another project, as a library and as the command", async () => {
  using user = newUser({
    "package.json": JSON.stringify({ private: true, type: "module" }),
    "main.ts": danceProgram("@odori/odori", "@odori/odori/output"),
  });
  using copy = await publishedCopy(user);
  await user.run("deno", ["pack", "--output", user.path("odori.tgz")], {
    cwd: copy.folder,
    env: { DENO_DIR: copy.path("out") },
  });
  await user.run("npm", ["install", "--no-audit", "--no-fund", "./odori.tgz"]);
  await user.run("deno", ["run", "--check", "-A", "main.ts"]);
  await user.assertDanced();
  await user.run("deno", ["run", "-A", "npm:@odori/odori/cli", ...RENDER]);
  await user.assertDanced();
  await withViewer(user, ["deno", "run", "-A", "npm:@odori/odori/cli"], assertPlays);
});

Deno.test("a clone from a git URL", async () => {
  using user = newUser();
  using copy = await publishedCopy(user);
  await user.run("git", ["clone", pathToFileURL(copy.folder).href, "odori"]);
  await user.run(user.path("odori/run"), ["odori", ...RENDER]);
  await user.assertDanced();
});
