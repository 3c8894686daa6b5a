// `deno task package OUT.tgz`: builds the npm package.
import path from "node:path";
import { messageOf } from "../core/errors.ts";
import { saveFile } from "../stage/output/mod.ts";
import { stop } from "../viewer/build/esbuild.ts";
import { packageFiles } from "./package_files.ts";
import { tarball } from "./tarball.ts";

const [output, ...rest] = Deno.args;
if (!output?.match(/\.(tgz|tar\.gz)$/) || rest.length > 0) {
  console.error("Usage: deno task package OUT.tgz");
  Deno.exit(2);
}
try {
  const files = await packageFiles(), bytes = tarball(files);
  // A task runs in the checkout, wherever it was asked for.
  await saveFile(path.resolve(Deno.env.get("INIT_CWD") ?? ".", output), bytes);
  console.log(`Wrote ${output} (${files.size} files, ${(bytes.length / 1e6).toFixed(1)} MB)`);
} catch (error) {
  console.error(`Cannot build the package: ${messageOf(error)}`);
  Deno.exitCode = 1;
} finally {
  await stop();
}
