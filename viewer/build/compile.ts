import path from "node:path";
import { build } from "./esbuild.ts";
import type { BuildOptions } from "./esbuild.ts";
import { licenceNotices } from "./licences.ts";
import { sourcesPlugin } from "./sources.ts";
import type { Findings, SourceOptions } from "./sources.ts";

/** Safari has neither symbol. These are the stand-ins that compiled `using` looks for. */
const DISPOSAL =
  'Symbol.dispose??=Symbol.for("Symbol.dispose");Symbol.asyncDispose??=Symbol.for("Symbol.asyncDispose");';

export interface CompileOptions extends Pick<BuildOptions, "platform" | "inject" | "external" | "minify"> {
  substitutes?: SourceOptions["substitutes"];
  /** Code to start every file with. */
  banner?: string;
  /** Whether to compile the workers that the entries start, too. Default true. */
  withWorkers?: boolean;
}

export interface Compiled {
  /** JavaScript by file name, all for one folder. */
  files: Map<string, string>;
  /** The workers that the entries start. */
  workers: Record<string, URL>;
  /** The licence of each package that went in, by its name and version. */
  licences: Map<string, string>;
}

/**
 * Compiles modules, by the names of their files, to plain JavaScript that needs no package. Shaders and WebAssembly are
 * inlined, and what is imported lazily goes into files of its own. Workers are found by following the source.
 */
export async function compile(entries: Record<string, URL>, options: CompileOptions = {}): Promise<Compiled> {
  const { substitutes, banner = DISPOSAL, withWorkers = true, platform = "browser", ...others } = options;
  const findings: Findings = { packages: new Set(), workers: new Map(), binaries: new Map() };
  const allEntries = (): [string, URL][] => [
    ...Object.entries(entries),
    ...findings.binaries,
    ...withWorkers ? findings.workers : [],
  ];
  const scratch = await Deno.makeTempDir({ prefix: "odori-compile-" });
  const run = (installed?: string): ReturnType<typeof build<{ write: false; metafile: true }>> =>
    build({
      ...{ bundle: true, splitting: true, format: "esm", target: "es2022", platform, logLevel: "silent" },
      ...{ write: false, metafile: true, outdir: scratch, absWorkingDir: scratch, legalComments: "none" },
      ...{ minify: true, banner: { js: banner }, mainFields: ["browser", "module", "main"], ...others },
      entryPoints: allEntries().map(([name, url]) => ({ in: url.href, out: path.parse(name).name })),
      plugins: [sourcesPlugin(findings, { installed, substitutes, forBrowser: platform === "browser" })],
    });
  try {
    for (let known = 0; known < allEntries().length;) {
      known = allEntries().length;
      await run();
    }
    await install([...findings.packages], scratch);
    const { outputFiles, metafile } = await run(scratch);
    const inputs = Object.keys(metafile.inputs).filter((input) => !input.startsWith("(disabled):"));
    return {
      files: new Map(outputFiles.map((file) => [path.basename(file.path), file.text])),
      workers: Object.fromEntries(findings.workers),
      licences: await licenceNotices(inputs.map((input) => path.resolve(scratch, input))),
    };
  } finally {
    await Deno.remove(scratch, { recursive: true });
  }
}

/** Deno links the packages from its cache, so this needs the network only the first time. */
async function install(packages: string[], folder: string): Promise<void> {
  if (packages.length === 0) return;
  const args = ["cache", "--quiet", "--no-config", "--no-lock", "--node-modules-dir=auto", ...packages];
  const env = { NO_COLOR: "1", DENO_NO_PACKAGE_JSON: "1" };
  const { success, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: folder, env }).output();
  if (!success) throw new Error(new TextDecoder().decode(stderr).trim());
}
