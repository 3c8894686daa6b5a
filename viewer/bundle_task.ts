// `deno task bundle [FOLDER]`: builds the library for other people's pages, with an example, into dist/.
import path from "node:path";
import { bundleForBrowser } from "./bundle.ts";
import example from "./example.html" with { type: "text" };

const [folder = "dist"] = Deno.args;
const files = await bundleForBrowser("mod", "odori.js");
await Deno.mkdir(folder, { recursive: true });
for (const [name, bytes] of files) await Deno.writeFile(path.join(folder, name), bytes);
await Deno.writeTextFile(path.join(folder, "index.html"), example);
console.log(
  `Wrote odori.js and the ${files.size - 1} files that it loads to ${folder}. Serve it, and open index.html.`,
);
