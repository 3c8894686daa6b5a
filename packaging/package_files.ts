import config from "../deno.json" with { type: "json" };
import { compile } from "../viewer/build/compile.ts";
import { formatNotices, NOTICES_FILE } from "../viewer/build/licences.ts";
import { staticSite } from "../viewer/static_site.ts";
import { compileForBrowsers } from "./browser_build.ts";
import { declarations } from "./declarations.ts";

const ROOT = new URL("../", import.meta.url);
const DOCUMENTS = ["README.md", "README.ja.md", "LICENSE", "docs/scene.schema.json"];

/** The entry points that only make sense on one side. The rest are built for both. */
const BROWSER_ONLY = ["./element"], SERVER_ONLY = ["./output", "./viewer", "./cli"];

/** Packages made from CommonJS expect these, and Odori expects what the polyfills add. */
const SERVER_BANNER = 'import "./polyfills.js";import{createRequire as __createRequire}from"node:module";' +
  'const require=__createRequire(import.meta.url),__dirname=import.meta.dirname??"";';

const stemOf = (entry: string): string => entry === "." ? "odori" : entry.slice("./".length);

/** All the files of `@odori/odori`, by path. It has no dependencies: what it needs is compiled in. */
export async function packageFiles(): Promise<Map<string, string | Uint8Array>> {
  const entriesBut = (left: string[]): Record<string, URL> =>
    Object.fromEntries(
      Object.entries(config.exports).filter(([entry]) => !left.includes(entry))
        .map(([entry, file]) => [`${stemOf(entry)}.js`, new URL(file, ROOT)]),
    );
  const own = (file: string): URL => new URL(file, import.meta.url);
  const browser = await compileForBrowsers(entriesBut(SERVER_ONLY));
  const server = await compile(entriesBut(BROWSER_ONLY), {
    ...{ platform: "node", minify: false, external: ["webgpu"], banner: SERVER_BANNER },
    inject: [own("node/globals.ts").href],
    substitutes: { [new URL("viewer/page_files.ts", ROOT).href]: own("node/built_page.ts") },
  });
  const runtime = await compile({ "polyfills.js": own("node/polyfills.ts") }, { platform: "node", banner: "" });
  const command = await compile({ "odori.js": own("node/command.ts") }, {
    ...{ platform: "node", minify: false, banner: "#!/usr/bin/env node" },
  });
  const thread = await compile({ "thread.js": own("node/thread.ts") }, { platform: "node", minify: false, banner: "" });
  const folders = {
    browser: browser.files,
    server: new Map([...server.files, ...runtime.files, ...thread.files]),
    bin: command.files,
    page: await staticSite(),
    types: await declarations(entriesBut([])),
  };
  return new Map<string, string | Uint8Array>([
    ["package.json", JSON.stringify(manifest(), null, 2) + "\n"],
    [NOTICES_FILE, formatNotices(new Map([browser, server, runtime].flatMap(({ licences }) => [...licences])))],
    ...DOCUMENTS.map((name) => [name, Deno.readFileSync(new URL(name, ROOT))] as const),
    ...Object.entries(folders).flatMap(([folder, files]) =>
      [...files].map(([name, body]) => [`${folder}/${name}`, body] as const)
    ),
  ]);
}

function manifest(): object {
  const conditionsOf = (entry: string): object => {
    const [browser, server] = ["browser", "server"].map((side) => `./${side}/${stemOf(entry)}.js`);
    const types = `./types/${stemOf(entry)}.d.ts`;
    if (BROWSER_ONLY.includes(entry)) return { types, default: browser };
    return SERVER_ONLY.includes(entry) ? { types, default: server } : { types, node: server, default: browser };
  };
  return {
    name: config.name,
    version: config.version,
    description: "Plays and renders animated characters: MikuMikuDance, glTF and more, with WebGPU",
    license: config.license,
    type: "module",
    engines: { node: ">=20.12" },
    types: "./types/odori.d.ts",
    // What a CDN gives for the bare name.
    browser: "./browser/odori.js",
    exports: {
      ...Object.fromEntries(Object.keys(config.exports).map((entry) => [entry, conditionsOf(entry)])),
      "./package.json": "./package.json",
    },
    bin: { odori: "bin/odori.js" },
    peerDependencies: { webgpu: ">=0.3" },
    peerDependenciesMeta: { webgpu: { optional: true } },
  };
}
