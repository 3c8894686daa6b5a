import assert from "node:assert/strict";
import { loadModel } from "../../../core/mod.ts";
import { fileServer } from "../../support/file_server.js";
import { dotPng } from "../../support/image_files.js";
import { pmxNaming, redsOf } from "../load/support.js";

Deno.test("textures are found beside where a URL redirects to, or else beside the URL", async () => {
  const files = {
    "v2/m/a.pmx": pmxNaming(["a.png", "b.png"]),
    "v2/m/a.png": dotPng(1),
    "new/a.png": dotPng(9),
    "new/b.png": dotPng(2),
  };
  await using server = fileServer((name) =>
    name === "new/a.pmx" ? Response.redirect(server.url("v2/m/a.pmx")) : files[name]
  );
  assert.deepEqual(redsOf(await loadModel(server.url("new/a.pmx"))), [1, 2]);
});

Deno.test("after a 403 the next spelling and the next place are tried, and the 403 is reported if all fail", async () => {
  const files = { "m/a.pmx": pmxNaming(["A.PNG", "old/b.png", "c.png"]), "m/a.png": dotPng(1), "m/b.png": dotPng(2) };
  await using server = fileServer((name) => files[name] ?? new Response("", { status: 403 }));
  const model = await loadModel(server.url("m/a.pmx"));
  assert.deepEqual(redsOf(model).slice(0, 2), [1, 2]);
  assert.match(model.warnings.join(), /^Texture "c.png".*403/);
});

Deno.test("a server that gives its page for whatever it lacks is searched as any other", async () => {
  const files = { "m/a.pmx": pmxNaming(["A.PNG", "old/b.png", "c.png"]), "m/a.png": dotPng(1), "m/b.png": dotPng(2) };
  await using server = fileServer((name) => files[name] ?? "<!doctype html><title>App</title>");
  const model = await loadModel(server.url("m/a.pmx"));
  assert.deepEqual(redsOf(model).slice(0, 2), [1, 2]);
  assert.match(model.warnings.join(), /^Texture "c.png".*HTML page/);
});

Deno.test("a server that stalls is given up on, by the URL's name", async () => {
  const { promise: held, resolve: release } = Promise.withResolvers();
  const start = (controller) => controller.enqueue(Uint8Array.of(80));
  await using server = fileServer((name) => name === "head.pmx" ? held : new Response(new ReadableStream({ start })));
  for (const name of ["head.pmx", "body.pmx"]) {
    const message = `${server.url(name)}: cannot be downloaded: the server sent nothing for 0.1 s`;
    await assert.rejects(loadModel(server.url(name), { idleTimeout: 0.1 }), { code: "io", message });
  }
  release();
});
