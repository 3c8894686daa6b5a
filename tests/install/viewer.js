import assert from "node:assert/strict";
import { launchChromium } from "../viewer/support/chromium.js";
import { drawn, openViewer } from "../viewer/support/viewer_page.js";

/** Starts `view` after the `command` given, and hands its address to `visit`. */
export async function withViewer(user, [program, ...args], visit) {
  const child = user.start(program, [...args, "view", "model.pmx", "dance.vmd", "--no-open"]);
  const errors = new Response(child.stderr).text();
  try {
    let printed = "";
    for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
      const url = /http:\/\/\S+(?=\s)/.exec(printed += text)?.[0];
      if (url) return await visit(url);
    }
    assert.fail(`view gave no address:\n${await errors}`);
  } finally {
    await child[Symbol.asyncDispose]();
    await errors;
  }
}

/** Asserts that the page at `url` plays in Chromium with no complaint, and has loaded the physics engine to do so. */
export async function assertPlays(url) {
  await using browser = await launchChromium();
  const fetched = [];
  const before = (page) => page.context().on("response", (response) => response.ok() && fetched.push(response.url()));
  const page = await openViewer(browser, url, { before });
  await drawn(page, 3);
  assert.deepEqual(page.complaints, []);
  assert.ok(fetched.some((address) => address.includes("bullet_wasm")), fetched.join("\n"));
}
