// `deno task bundle [FOLDER]`: builds the library for other people's pages, with an example, into dist/.
import { bundleForBrowser, writeBundle } from "./bundle.ts";
import example from "./example.html" with { type: "text" };

const [folder = "dist"] = Deno.args;
const files = await bundleForBrowser("mod", "odori.js", { "element.js": "viewer/element/mod" });
await writeBundle(files.set("index.html", new TextEncoder().encode(example)), folder);
console.log(`Wrote odori.js, element.js and the files that they load to ${folder}. Serve it, and open index.html.`);
