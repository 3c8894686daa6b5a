import path from "node:path";
import { pathToFileURL } from "node:url";
import { SHARED } from "./shared.js";

let folder;

/** Installs and bundles the peers, once, and returns the folder that holds them. */
export function peersFolder() {
  if (folder) return folder;
  const { success, stdout, stderr } = new Deno.Command("sh", { args: [path.join(SHARED, "peers/build")] }).outputSync();
  if (!success) throw new Error(`Cannot build the peers: ${new TextDecoder().decode(stderr)}`);
  return folder = new TextDecoder().decode(stdout).trim();
}

/** Opens `three`, `babylon-js` or `babylon-wasm` on a model file and a motion file. */
export async function openPeer(name, modelFile, motionFile, options) {
  const peers = await import(pathToFileURL(path.join(peersFolder(), "dist/peers.js")).href);
  return peers.openPeer(name, Deno.readFileSync(modelFile), Deno.readFileSync(motionFile), options);
}
