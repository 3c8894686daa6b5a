import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import path from "node:path";
import { EFFECTS, LOOKS } from "../../mod.ts";
import { JAPANESE_EFFECTS } from "../../viewer/page/japanese/effects.ts";
import { JAPANESE_PAGE } from "../../viewer/page/japanese/page.ts";
import { JAPANESE_CHOICES, JAPANESE_SETTINGS } from "../../viewer/page/japanese/settings.ts";
import { ROOT } from "../support/shared.js";
import { SETTINGS } from "./support/settings.js";

const PAGE = path.join(ROOT, "viewer/page");
const WORDS = { ...JAPANESE_EFFECTS, ...JAPANESE_CHOICES, ...JAPANESE_PAGE };
const untranslated = (texts) => [...new Set(texts)].filter((text) => text && !Object.hasOwn(WORDS, text));
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found.trim());

Deno.test("all that the page says has a Japanese form, with the same parts to fill in", () => {
  const sources = readdirSync(PAGE, { recursive: true }).filter((name) => name.endsWith(".ts"))
    .map((name) => Deno.readTextFileSync(path.join(PAGE, name))).join("\n");
  const body = Deno.readTextFileSync(path.join(PAGE, "index.html")).replace(/.*<body>/s, "");
  const said = [
    ...matches(sources, /\bt\(\s*"([^"]+)"/g),
    ...matches(body, />([^<>]+)</g).filter((text) => !/^(Odori|0)$/.test(text)),
    ...matches(body, /(?:aria-label|title)="([^"]+)"/g),
  ];
  assert.ok(said.length > 150);
  assert.deepEqual(untranslated(said), []);
  for (const [english, japanese] of Object.entries(WORDS)) {
    assert.deepEqual(matches(japanese, /\{(\w+)\}/g).sort(), matches(english, /\{(\w+)\}/g).sort(), english);
  }
});

Deno.test("every setting, group and choice has a Japanese label", () => {
  // These have rows of their own making, whose words are among the page's.
  const tailored = ["actors", "background", "look", "effect", "actors.morph", "actors.hide"];
  const paths = [...SETTINGS.keys()].filter((path) => !tailored.includes(path));
  assert.deepEqual(Object.keys(JAPANESE_SETTINGS).sort(), paths.sort());
  for (const [path, words] of Object.entries(JAPANESE_SETTINGS)) assert.match(words.join(), /[ぁ-ヿ一-龯]/, path);
  const choices = ({ control }) => control?.item ? choices(control.item) : control?.choices ?? [];
  assert.deepEqual(untranslated([...SETTINGS.values()].flatMap(({ group, type }) => [group, ...choices(type)])), []);
});

Deno.test("every look, effect and parameter has a Japanese name", () => {
  const parameters = EFFECTS.flatMap(({ params }) => Object.entries(params));
  assert.deepEqual(
    untranslated([
      ...LOOKS.map(({ name }) => name),
      ...EFFECTS.flatMap(({ name, description }) => [name, description]),
      ...parameters.flatMap(([key, { choices = [] }]) => [key, ...choices]),
    ]),
    [],
  );
});
