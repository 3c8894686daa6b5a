import assert from "node:assert/strict";
import path from "node:path";
import { ROOT } from "../../support/shared.js";

export const MAIN = path.join(ROOT, "cli/main.ts");

/**
 * Starts the real command in `cwd`. `line` is its arguments, as a list or as words. `deno` is what goes between
 * `deno run` and them, and `shell` a script that ends by running its arguments.
 */
export function start(cwd, line, { deno = ["-A", MAIN], shell, ...options } = {}) {
  const words = [
    Deno.execPath(),
    "run",
    "--quiet",
    ...deno,
    ...typeof line === "string" ? line.split(" ").filter(Boolean) : line,
  ];
  const [program, ...args] = shell ? ["sh", "-c", shell, "sh", ...words] : words;
  return new Deno.Command(program, { args, cwd, stdin: "null", stdout: "piped", stderr: "piped", ...options }).spawn();
}

/** How a command ended. It must never have shown a stack trace. */
export async function ending(child) {
  const { code, ...streams } = await child.output();
  const [stdout, stderr] = [streams.stdout, streams.stderr].map((bytes) => new TextDecoder().decode(bytes));
  assert.doesNotMatch(stderr, /^\s+at |Uncaught|unexpected error/m);
  return { code, stdout, stderr };
}

export const odori = (cwd, line, options) => ending(start(cwd, line, options));

/** Runs a command that must succeed. */
export async function succeed(cwd, line, options) {
  const result = await odori(cwd, line, options);
  assert.equal(result.code, 0, result.stderr);
  return result;
}

/** Runs commands that must each end with `status`, print no result, and say what their pattern matches. */
export async function assertFailures(cwd, status, cases, options) {
  await Promise.all(cases.map(async ([line, pattern]) => {
    const { code, stdout, stderr } = await odori(cwd, line, options);
    assert.match(stderr, pattern, `${line}`);
    assert.deepEqual([code, stdout], [status, ""], `${line}: ${stderr}`);
  }));
}

/** An environment in which Vulkan finds no driver, so that WebGPU has no adapter, or only one on OpenGL. */
export const NO_GPU = { env: { VK_ICD_FILENAMES: "/nonexistent", VK_DRIVER_FILES: "/nonexistent" } };
