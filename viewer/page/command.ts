import { sceneArguments } from "../../core/scene/mod.ts";
import type { SceneDescription } from "../../mod.ts";

/** The `render` command that gives a scene, quoted for a POSIX shell. */
export function renderCommand(scene: SceneDescription, output: string, search: readonly string[] = []): string {
  const folders = search.flatMap((folder) => ["--search", folder]);
  return ["odori", "render", ...sceneArguments(scene), ...folders, "-o", output].map(quoted).join(" ");
}

/** Control characters are left out, since a terminal would act on them as they were pasted. */
function quoted(word: string): string {
  if (/^[\w.,/:-][\w.,/:=-]*$/.test(word)) return word;
  return `'${word.replace(/\p{Cc}/gu, "").replaceAll("'", `'\\''`)}'`;
}
