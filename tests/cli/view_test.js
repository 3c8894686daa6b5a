import assert from "node:assert/strict";
import { start } from "./support/command.js";
import { puppetFolder } from "./support/files.js";

Deno.test("view prints its address, serves the page there, and ends well at Ctrl-C", async () => {
  using scratch = puppetFolder();
  await using child = start(scratch.folder, "view a.pmx a.vmd --camera camera.vmd --no-open", { stderr: "null" });
  const reader = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  const { value: address } = await reader.read();
  assert.match(address, /^http:\/\/127\.0\.0\.1:\d+\/\n$/);
  assert.match(await (await fetch(address.trim())).text(), /<canvas/);
  child.kill("SIGINT");
  assert.deepEqual([(await child.status).code, (await reader.read()).done], [0, true]);
});
