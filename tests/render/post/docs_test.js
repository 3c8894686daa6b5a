import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { EFFECTS, look, LOOKS } from "../../../render/post/mod.ts";

const page = new URL("../../../docs/effects.md", import.meta.url);
const text = Deno.readTextFileSync(page).replaceAll(/ +/g, " ");

Deno.test("the manual has every parameter's default and range, every look's chain, and a picture of each", () => {
  for (const [key, param] of EFFECTS.flatMap(({ params }) => Object.entries(params))) {
    const row = `| \`${key}\` | ${param.default ?? "none"} | ${"min" in param ? `${param.min} to ${param.max}` : ""}`;
    assert.ok(text.includes(row), row);
  }
  for (const { name } of LOOKS) {
    assert.ok(text.includes(`| \`${name}\` | ${look(name).map(({ name }) => `\`${name}\``).join(", ")} |`), name);
  }
  for (const { name } of [...EFFECTS, ...LOOKS]) {
    const picture = `images/gallery/${name}.png`;
    assert.ok(text.includes(picture) && existsSync(new URL(picture, page)), picture);
  }
});
