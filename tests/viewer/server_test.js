import assert from "node:assert/strict";
import { createDance, loadFile, writeVmd } from "../../mod.ts";
import { serveViewer } from "../../viewer/mod.ts";
import { odoriError } from "../support/assert.js";
import { scratchFolder } from "../support/scratch.js";
import { dancerFiles, soundFile } from "./support/files.js";

/** Sends a request exactly as it is written, which `fetch` will not, and gives the status and the whole answer. */
async function ask({ url }, target, { method = "GET", host = new URL(url).host } = {}) {
  const connection = await Deno.connect({ hostname: "127.0.0.1", port: Number(new URL(url).port) });
  await connection.write(
    new TextEncoder().encode(`${method} ${target} HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`),
  );
  const text = await new Response(connection.readable).text();
  return { status: Number(text.split(" ")[1]), text };
}

Deno.test("the viewer's server", async (t) => {
  const model = await dancerFiles("model.pmx");
  using scratch = scratchFolder({
    ...model,
    "dance.vmd": writeVmd(createDance()),
    "song.wav": soundFile(1),
    "diary.txt": "private words",
  });
  const warnings = [];
  const given = ["model.pmx", "dance.vmd", "song.wav"].map((name) => scratch.path(name));
  await using server = await serveViewer(given, { onWarning: (message) => warnings.push(message) });
  const get = (path) => fetch(new URL(path, server.url));

  await t.step("isolates the page, and keeps it to its own origin", async () => {
    const { headers, body } = await get("/");
    await body.cancel();
    assert.equal(headers.get("cross-origin-opener-policy"), "same-origin");
    assert.equal(headers.get("cross-origin-embedder-policy"), "require-corp");
    assert.match(headers.get("content-security-policy"), /^default-src 'self'/);
    assert.equal(headers.get("access-control-allow-origin"), null);
  });

  await t.step("gives out the files and exactly their assets", async () => {
    const served = await (await get("/scene.json")).json();
    assert.deepEqual(served.map(({ path }) => path), given);
    assert.deepEqual(
      served.flatMap(({ urls }) => urls.map(([name]) => name)).sort(),
      [...Object.keys(model), "dance.vmd", "song.wav"].sort(),
    );
    const files = new Map();
    for (const [name, url] of served[0].urls) files.set(name, await (await get(url)).bytes());
    assert.deepEqual((await loadFile(served[0].name, { files })).warnings, []);
  });

  await t.step("refuses every other path", async () => {
    const count = Object.keys(model).length + 2, diary = scratch.path("diary.txt");
    const paths = [
      "/diary.txt",
      "/files/diary.txt",
      "/files/../diary.txt",
      "/files/0/../../diary.txt",
      "/files/..%2Fdiary.txt",
    ];
    for (
      const path of [
        ...paths,
        diary,
        `/files/${diary}`,
        "/files/",
        `/files/${count}`,
        "/mod.ts",
        "/deno.json",
        "/%",
        "//",
      ]
    ) {
      const { status, text } = await ask(server, path);
      assert.equal(status, 404, path);
      assert.doesNotMatch(text, /private words/);
    }
    assert.equal((await ask(server, `/files/${count - 1}`)).status, 200);
    assert.equal((await ask(server, "/files/0", { method: "DELETE" })).status, 405);
  });

  await t.step("refuses a foreign host, and says so once", async () => {
    for (const host of ["other.test", "other.test", "127.0.0.1.other.test", "localhost.other.test:80"]) {
      assert.equal((await ask(server, "/scene.json", { host })).status, 403, host);
    }
    assert.equal(warnings.length, 3);
    assert.equal((await ask(server, "/scene.json", { host: "localhost:9000" })).status, 200);
  });

  await t.step("keeps physics and glTF out of what every page loads", async () => {
    const eagerly = async (path) => {
      const code = await (await get(path)).text();
      const imports = [...code.matchAll(/(?:from|import)\s*"\.(\/[^"]+)"/g)].map(([, path]) => eagerly(path));
      return code + await Promise.all(imports);
    };
    const code = await eagerly("/page.js") + await eagerly("/worker.js");
    assert.match(code, /getCurrentTexture/);
    assert.doesNotMatch(code, /emscripten_bind|KHR_mesh_quantization/);
  });

  await t.step("names a port in use, or a bad file", async () => {
    await assert.rejects(serveViewer([], { port: Number(new URL(server.url).port) }), odoriError("io", /in use/));
    await assert.rejects(serveViewer([scratch.path("diary.txt")]), odoriError("format", /diary\.txt/));
    await assert.rejects(serveViewer([scratch.path("none.mp3")]), odoriError("io", /none\.mp3.*no such file/));
  });

  await t.step("stops on a signal", async () => {
    const stop = new AbortController();
    const { finished, url } = await serveViewer([], { signal: stop.signal });
    stop.abort();
    await finished;
    Deno.listen({ hostname: "127.0.0.1", port: Number(new URL(url).port) }).close();
  });
});
