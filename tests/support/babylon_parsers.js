import path from "node:path";
import { pathToFileURL } from "node:url";
import { peersFolder } from "./peers.js";

const PARSERS = "babylon-mmd/esm/Loader/Parser";
const ENTRY = `export { PmxReader } from "${PARSERS}/pmxReader.js"; export * from "${PARSERS}/vmdObject.js";`;

const QUIET = { log() {}, warn() {}, error() {} };

/** babylon-mmd's own parsers, with none of Babylon around them. Each takes bytes, and `url` is their bundle's. */
export async function babylonParsers() {
  const cwd = peersFolder(), bundle = path.join(cwd, "dist/parsers.js");
  Deno.writeTextFileSync(path.join(cwd, "parsers.js"), ENTRY);
  const args = ["parsers.js", "--bundle", "--format=esm", "--log-level=error", `--outfile=${bundle}`];
  const { success, stderr } = new Deno.Command(path.join(cwd, "node_modules/.bin/esbuild"), { args, cwd }).outputSync();
  if (!success) throw new Error(`Cannot bundle babylon-mmd's parsers: ${new TextDecoder().decode(stderr)}`);

  const url = pathToFileURL(bundle).href, { PmxReader, VmdObject } = await import(url);
  const bufferOf = (bytes) => bytes.byteLength === bytes.buffer.byteLength ? bytes.buffer : bytes.slice().buffer;
  return {
    url,
    parsePmx: (bytes) => PmxReader.ParseAsync(bufferOf(bytes), QUIET),
    parseVmd: (bytes) => VmdObject.ParseFromBuffer(bufferOf(bytes)),
  };
}
