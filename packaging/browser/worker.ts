// Stands in for the browser's `Worker` within the package. See ../browser_build.ts for why.
import bootstrap from "./bootstrap.js" with { type: "text" };
import { WORKER_FILES } from "./worker_files.ts";

const STATIC_IMPORT = /(?<=\b(?:from|import)\s*")\.\/([\w.-]+\.js)(?=")/g;
const LAZY_IMPORT = /\bimport\("\.\/([\w.-]+\.js)"\)/g;

/** A file is made once, for all workers. */
const urls = new Map<string, Promise<string>>();
let bootstrapUrl: string | undefined;

const urlOfScript = (text: string): string => URL.createObjectURL(new Blob([text], { type: "text/javascript" }));

/** A blob has no folder, so its imports have to be given as whole URLs, or asked for. */
async function link(name: string): Promise<string> {
  const { default: source } = await WORKER_FILES[name]();
  const needed = [...source.matchAll(STATIC_IMPORT)].map(async ([, file]) => [file, await urlOf(file)] as const);
  const linked = new Map(await Promise.all(needed));
  return urlOfScript(
    source.replace(STATIC_IMPORT, (_, file) => linked.get(file)!).replace(LAZY_IMPORT, 'odoriImport("$1")'),
  );
}

function urlOf(name: string): Promise<string> {
  if (!urls.has(name)) urls.set(name, link(name).catch((error) => (urls.delete(name), Promise.reject(error))));
  return urls.get(name)!;
}

/** Only the name of `entry` counts. */
export function Worker(entry: URL, options: WorkerOptions): globalThis.Worker {
  const worker = new globalThis.Worker(bootstrapUrl ??= urlOfScript(bootstrap), options);
  const { port1, port2 } = new MessageChannel(), terminate = worker.terminate.bind(worker);
  port1.onmessage = ({ data: name, ports: [reply] }) =>
    urlOf(name).then((url) => ({ url }), (error) => ({ problem: `${error}` })).then((answer) => {
      reply.postMessage(answer);
      reply.close();
    });
  worker.postMessage(entry.pathname.split("/").at(-1), [port2]);
  worker.terminate = () => (port1.close(), terminate());
  return worker;
}
