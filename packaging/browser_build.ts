// A worker's file cannot be counted on in someone else's page: bundlers move or drop it, and a browser will not start
// one from another origin. So the package carries each of a worker's files as text, in a module that is imported like
// any other, when it is needed. browser/worker.ts starts workers from those.
import { compile } from "../viewer/build/compile.ts";
import type { Compiled } from "../viewer/build/compile.ts";

const INDEX = "worker_files.js";

export async function compileForBrowsers(entries: Record<string, URL>): Promise<Omit<Compiled, "workers">> {
  const main = await compile(entries, {
    withWorkers: false,
    inject: [new URL("browser/worker.ts", import.meta.url).href],
    substitutes: { [new URL("browser/worker_files.ts", import.meta.url).href]: `./${INDEX}` },
  });
  const workers = await compile(main.workers), files = new Map(main.files);
  for (const [name, source] of workers.files) files.set(`text-${name}`, `export default ${JSON.stringify(source)};\n`);
  const loaders = [...workers.files.keys()].map((name) => `  "${name}": () => import("./text-${name}"),\n`);
  files.set(INDEX, `export const WORKER_FILES = {\n${loaders.join("")}};\n`);
  return { files, licences: new Map([...main.licences, ...workers.licences]) };
}
