import path from "node:path";

/** A temporary folder that holds `files` (name to bytes or text), and is removed when disposed. */
export function scratchFolder(files = {}) {
  const folder = Deno.makeTempDirSync({ prefix: "odori-test-" });
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(folder, name);
    Deno.mkdirSync(path.dirname(file), { recursive: true });
    Deno.writeFileSync(file, typeof content === "string" ? new TextEncoder().encode(content) : content);
  }
  return {
    folder,
    path: (...names) => path.join(folder, ...names),
    [Symbol.dispose]: () => Deno.removeSync(folder, { recursive: true }),
  };
}
