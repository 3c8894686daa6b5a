import { messageOf, OdoriError } from "../../core/errors.ts";
import type { LoadOptions, SceneDescription } from "../../core/mod.ts";
import { CONTENT_POLICY } from "../manifest.ts";
import { buildSite } from "./site.ts";
import type { Site } from "./site.ts";

/** Options of `serveViewer`. Those that it shares with `loadModel` decide which assets may be read. */
export interface ViewerOptions extends Pick<LoadOptions, "root" | "allowOutsideRoot" | "limits"> {
  /** A scene to show, in place of loose files. */
  scene?: SceneDescription;
  /** The port on 127.0.0.1. By default, any free one. */
  port?: number;
  /** Stops the server. */
  signal?: AbortSignal;
  /** Told of requests that were refused for their `Host`, once for each host. Default `console.warn`. */
  onWarning?: (message: string) => void;
}

/** A running viewer. Disposing of it stops the server. */
export interface ViewerServer extends AsyncDisposable {
  /** The page's address. */
  readonly url: string;
  /** Resolves once the server has stopped. */
  readonly finished: Promise<void>;
}

const HEADERS = {
  // These two isolate the page, which gives it SharedArrayBuffer.
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Content-Security-Policy": `${CONTENT_POLICY}; frame-ancestors 'none'`,
  "X-Content-Type-Options": "nosniff",
  // The next viewer on this port has other files at the same paths.
  "Cache-Control": "no-store",
};

/** Any port passes, since a tunnel may forward the viewer to another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/**
 * Serves the viewer on 127.0.0.1, playing `files`: models, each followed by its motions, and a sound. With none it
 * plays the dancer. The files are read once, now, and a bad one rejects.
 */
export async function serveViewer(files: readonly string[], options: ViewerOptions = {}): Promise<ViewerServer> {
  const { port = 0, onWarning = console.warn, scene, ...loadOptions } = options;
  if (scene && files.length > 0) throw new OdoriError("usage", "The viewer takes files or a scene, not both");
  const site = await buildSite(scene ?? files, loadOptions);
  options.signal?.throwIfAborted();

  const refused = new Set<string>();
  const server = listen({ port, signal: options.signal }, (request) => {
    // Another site can point its own name at 127.0.0.1, and would then be allowed to read the answers.
    const host = request.headers.get("host") ?? "";
    if (LOOPBACK_HOST.test(host)) return answer(request, site);
    if (!refused.has(host)) onWarning(`Refused a request for the host ${JSON.stringify(host)}`);
    refused.add(host);
    return refusal(403, "The viewer answers only to 127.0.0.1 and localhost.");
  });
  return {
    url: `http://127.0.0.1:${server.addr.port}/`,
    finished: server.finished,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}

function listen(
  { port, signal }: { port: number; signal?: AbortSignal },
  handler: (request: Request) => Response,
): Deno.HttpServer<Deno.NetAddr> {
  try {
    return Deno.serve({ hostname: "127.0.0.1", port, signal, onListen: () => {} }, handler);
  } catch (cause) {
    const problem = cause instanceof Deno.errors.AddrInUse ? "it is in use, so choose another" : messageOf(cause);
    throw new OdoriError("io", `Cannot listen on port ${port}: ${problem}`, { cause });
  }
}

function answer({ method, url }: Request, site: Site): Response {
  if (method !== "GET" && method !== "HEAD") return refusal(405, "The viewer only gives files out.");
  const file = site.get(URL.parse(url)?.pathname ?? "");
  if (!file) return refusal(404, "The viewer has no such file.");
  return new Response(file.body as BodyInit, { headers: { ...HEADERS, "Content-Type": file.type } });
}

function refusal(status: number, reason: string): Response {
  return new Response(reason, { status, headers: HEADERS });
}
