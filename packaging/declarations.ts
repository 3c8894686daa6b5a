import path from "node:path";
import { fileURLToPath } from "node:url";
import { rollup } from "npm:rollup@4.60.0";
import { dts } from "npm:rollup-plugin-dts@6.5.1";
import ts from "npm:typescript@6.0.3";

/** What the types need, whatever the user's own `lib` is. WebGPU's names are in `dom` from TypeScript 6 on. */
const LIBRARIES = ["es2022", "dom", "esnext.disposable"].map((name) => `/// <reference lib="${name}" />`).join("\n");

/** Deno's rules for a package's sources forbid this there. */
const ELEMENT_TAG = 'declare global { interface HTMLElementTagNameMap { "odori-stage": OdoriStage } }';

/** The `.d.ts` files of entries that are given by the names of their scripts. They hold only what is public. */
export async function declarations(entries: Record<string, URL>): Promise<Map<string, string>> {
  const emitted = emit(Object.values(entries).map((url) => fileURLToPath(url)));
  const declarationOf = (file: string): string => file.replace(/\.[jt]s$/, ".d.ts");
  const bundle = await rollup({
    input: Object.fromEntries(
      Object.entries(entries).map(([name, url]) => [path.parse(name).name, declarationOf(fileURLToPath(url))]),
    ),
    external: /^(npm|node):/,
    treeshake: { moduleSideEffects: false },
    logLevel: "silent",
    plugins: [{
      name: "emitted",
      resolveId: (id, importer) => importer ? declarationOf(path.resolve(path.dirname(importer), id)) : id,
      load: (id) => emitted.get(id) ?? "export {};",
    }, dts()],
  });
  const { output } = await bundle.generate({
    banner: LIBRARIES,
    footer: ({ name }) => name === "element" ? ELEMENT_TAG : "",
    entryFileNames: "[name].d.ts",
    chunkFileNames: "shared-[hash].d.ts",
  });
  const files = new Map(output.flatMap((file) => file.type === "chunk" ? [[file.fileName, file.code]] : []));
  for (const [name, text] of files) {
    const leak = /^(?:import|export) .*["']((?:npm|node):.*)["']/m.exec(text);
    if (leak) throw new Error(`${name} would need the types of ${leak[1]}, which the package does not depend on`);
  }
  return files;
}

/** `deno task check` has checked the sources, and TypeScript itself could not: it knows neither Deno nor `npm:`. */
function emit(roots: string[]): Map<string, string> {
  const emitted = new Map<string, string>();
  ts.createProgram(roots, {
    ...{ declaration: true, emitDeclarationOnly: true, noCheck: true, strict: true, allowImportingTsExtensions: true },
    ...{ target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.Preserve, types: [] },
  }).emit(undefined, (file, text) => emitted.set(path.resolve(file), text));
  return emitted;
}
