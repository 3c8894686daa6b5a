// Teaches esbuild what Deno reads by itself: modules by URL, `npm:` specifiers, and WebAssembly as a source.
import { builtinModules } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { OnLoadResult, OnResolveArgs, OnResolveResult, Plugin } from "./esbuild.ts";

/** How a worker's entry is named. */
const WORKER = /entryBeside\(import\.meta\.url, "(\w+)"\)/g;
/** How a module that only Deno can read is hidden from other bundlers. */
const HIDDEN_IMPORT = /import\(\s*import\.meta\.resolve\(("\.[^"]+")\),?\s*\)/g;
const SOURCE_IMPORT = /^import source (\w+) from ("[^"]+");/gm;
/** A top-level `await` would fail in older bundlers, so compiled code is exported as a promise, and awaited here. */
const AWAIT_EXPORTS = ".then(async (module) => Object.fromEntries(await Promise.all(" +
  "Object.entries(module).map(async ([name, value]) => [name, await value]))))";
const NPM = /^npm:((?:@[^/]+\/)?[^@/]+)@([^/]+)(.*)$/;

/** What a build has met so far. */
export interface Findings {
  /** As `npm:name@version`. */
  readonly packages: Set<string>;
  /** The entries of workers, by the name of the file that each has to become. */
  readonly workers: Map<string, URL>;
  /** Modules that hold WebAssembly, likewise. */
  readonly binaries: Map<string, URL>;
}

export interface SourceOptions {
  /** A folder with every package in its `node_modules`. Without one, packages are noted and not followed. */
  installed?: string;
  /** Modules to take in place of others, by URL. A string is a file that will be put beside the output. */
  substitutes?: Record<string, URL | string>;
  forBrowser: boolean;
}

export function sourcesPlugin(findings: Findings, { installed, substitutes = {}, forBrowser }: SourceOptions): Plugin {
  const urlOf = ({ path, namespace }: { path: string; namespace: string }): URL =>
    namespace === "file" ? pathToFileURL(path) : new URL(path);
  const moduleAt = (given: URL): OnResolveResult => {
    const url = substitutes[given.href] ?? given, pluginData = "ours";
    if (typeof url === "string") return { path: url, external: true };
    return url.protocol === "file:"
      ? { path: fileURLToPath(url), pluginData }
      : { path: url.href, namespace: "remote", pluginData };
  };
  return {
    name: "odori",
    setup(build): void {
      build.onResolve({ filter: /^npm:/ }, ({ path: specifier, kind }) => {
        const [, name, version, rest] = NPM.exec(specifier)!;
        findings.packages.add(`npm:${name}@${version}`);
        if (!installed) return { external: true };
        const resolveDir = path.join(installed, "node_modules/.deno", `${name.replace("/", "+")}@${version}`);
        return build.resolve(name + rest, { kind, resolveDir });
      });
      build.onResolve({ filter: /.*/ }, (request: OnResolveArgs) => {
        if (request.kind === "entry-point") return moduleAt(new URL(request.path));
        if (request.pluginData === "ours" && request.path.startsWith(".")) {
          return moduleAt(new URL(request.path, urlOf({ ...request, path: request.importer })));
        }
        // Emscripten's scripts name Node's modules in a branch that a browser never takes.
        const isNodes = builtinModules.includes(request.path.replace(/^node:/, ""));
        if (forBrowser && isNodes && request.pluginData !== "ours") return { path: request.path, namespace: "absent" };
      });
      build.onLoad({ filter: /.*/, namespace: "absent" }, () => ({ contents: "module.exports = {};" }));
      build.onLoad({ filter: /.*/ }, async (module): Promise<OnLoadResult | undefined> => {
        if (module.pluginData !== "ours") return undefined;
        const url = urlOf(module), response = await fetch(url), { type } = module.with;
        if (!response.ok) throw new Error(`${url} gave status ${response.status}`);
        if (url.pathname.endsWith(".wgsl")) return { contents: compactShader(await response.text()), loader: "text" };
        if (type) return { contents: await response.bytes(), loader: type === "bytes" ? "binary" : type as "text" };
        return {
          contents: translate(await response.text(), url, findings),
          loader: url.pathname.endsWith(".ts") ? "ts" : "js",
          resolveDir: module.namespace === "file" ? path.dirname(module.path) : undefined,
          pluginData: "ours",
        };
      });
    },
  };
}

/** Without comments or indentation. Lines stay lines, since `#if` takes a whole one. */
function compactShader(wgsl: string): string {
  const lines = wgsl.split("\n").map((line) => line.replace(/\/\/.*/, "").trim().replace(/(?<=[,:]) /g, ""));
  return `${lines.filter(Boolean).join("\n")}\n`;
}

function translate(source: string, url: URL, { workers, binaries }: Findings): string {
  const { ext } = path.posix.parse(url.pathname);
  for (const [, name] of source.matchAll(WORKER)) workers.set(`${name}.js`, new URL(`./${name}${ext}`, url));
  return source
    .replace(HIDDEN_IMPORT, (_, quoted: string) => {
      const target = new URL(JSON.parse(quoted), url);
      binaries.set(`${path.posix.parse(target.pathname).name}.js`, target);
      return `import(${quoted})${AWAIT_EXPORTS}`;
    })
    .replace(SOURCE_IMPORT, 'import $1$$ from $2 with { type: "bytes" }; const $1 = WebAssembly.compile($1$$);');
}
