import { createHash } from "node:crypto";
import type { Bundle } from "./bundle.ts";
import { CONTENT_POLICY, SERVICE_WORKER } from "./manifest.ts";
import { pageFiles } from "./page_files.ts";
import serviceWorker from "./service_worker.js" with { type: "text" };

/** The viewer as files for any host and any folder of it. */
export async function staticSite(): Promise<Bundle> {
  const files = await pageFiles(), encoder = new TextEncoder();
  const policy = `<meta http-equiv="Content-Security-Policy" content="${CONTENT_POLICY}">`;
  const html = new TextDecoder().decode(files.get("index.html")).replace("<title>", `${policy}\n    <title>`);
  files.set("index.html", encoder.encode(html));

  const names = [...files.keys()].sort();
  const version = names.reduce((hash, name) => hash.update(files.get(name)!), createHash("sha256")).digest("hex");
  const list = `const VERSION = "${version.slice(0, 16)}", FILES = ${JSON.stringify(names)};\n`;
  return files.set(SERVICE_WORKER, encoder.encode(list + serviceWorker));
}
