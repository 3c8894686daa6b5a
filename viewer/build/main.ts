// Compiles modules for a browser: `main.ts FOLDER NAME=URL...`. It is a process of its own, so that a program which
// serves the viewer needs leave to run Deno, and none for what the compiler does.
import path from "node:path";
import { messageOf } from "../../core/errors.ts";
import { compile } from "./compile.ts";
import { stop } from "./esbuild.ts";
import { formatNotices, NOTICES_FILE } from "./licences.ts";

const [folder, ...entries] = Deno.args;
try {
  const named = entries.map((entry) => entry.split(/=(.*)/)).map(([name, url]) => [name, new URL(url)]);
  const { files, licences } = await compile(Object.fromEntries(named));
  files.set(NOTICES_FILE, formatNotices(licences));
  for (const [name, text] of files) await Deno.writeTextFile(path.join(folder, name), text);
} catch (error) {
  console.error(messageOf(error));
  Deno.exitCode = 1;
} finally {
  await stop();
}
