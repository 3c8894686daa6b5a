// The page's words are written in English where they are used, and looked up by that text.
import { JAPANESE_EFFECTS } from "./japanese/effects.ts";
import { JAPANESE_PAGE } from "./japanese/page.ts";
import { JAPANESE_CHOICES, JAPANESE_SETTINGS } from "./japanese/settings.ts";

/** The address's `?lang=`, or else the first of the browser's languages that the page has. */
export const LANGUAGE: "en" | "ja" =
  [new URLSearchParams(globalThis.location?.search).get("lang") ?? "", ...navigator.languages]
    .map((tag) => tag.toLowerCase().split("-")[0]).find((code) => code === "en" || code === "ja") ?? "en";

const WORDS = new Map(
  LANGUAGE === "ja" ? Object.entries({ ...JAPANESE_EFFECTS, ...JAPANESE_CHOICES, ...JAPANESE_PAGE }) : [],
);

/** `english` in the page's language, with each `{name}` filled in. What has no translation stays as it is. */
export function t(english: string, parts: Record<string, string | number> = {}): string {
  return (WORDS.get(english) ?? english).replace(/\{(\w+)\}/g, (whole, name) => `${parts[name] ?? whole}`);
}

/** For settings that are declared with no label, and whose keys would not do for one. */
const ENGLISH_LABELS: Record<string, string> = {
  "audio": "Song",
  "audioOffset": "Starts at, s",
  "fov": "Field of view, °",
  "fps": "Frames a second",
  "lights": "Lamps",
  "orthographic": "Orthographic, m",
  "actors.clip": "Clips",
  "actors.attach": "Rides the bone",
  "actors.attachTo": "Of the model",
  "actors.delay": "Delay, s",
  "actors.entry": "Model in the zip",
  "actors.loop": "Repeat it",
  "actors.physics": "This model's physics",
};

/** What to call the setting at a path such as `actors.at`, and its line of help. */
export function settingWords(path: string, { label, help }: { label?: string; help: string }): [string, string] {
  const words = path.split(".").at(-1)!.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const english = ENGLISH_LABELS[path] ?? label ??
    words.replace("color", "colour").replace(/^./, (letter) => letter.toUpperCase());
  return LANGUAGE === "ja" && JAPANESE_SETTINGS[path] || [english, help];
}

/** Translates what index.html says. */
export function translateDocument(): void {
  document.documentElement.lang = LANGUAGE;
  for (const part of document.body.querySelectorAll<HTMLElement>("*")) {
    for (const node of part.childNodes) if (node instanceof Text && node.data.trim()) node.data = t(node.data.trim());
    if (part.ariaLabel) part.ariaLabel = t(part.ariaLabel);
    if (part.title) part.title = t(part.title);
  }
}
