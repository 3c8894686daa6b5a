// What a worker of the package starts as. Its first message names its entry, and brings a port to ask for files on.
addEventListener("message", async ({ data: entry, ports: [files] }) => {
  globalThis.odoriImport = async (name) => {
    const { port1, port2 } = new MessageChannel();
    files.postMessage(name, [port2]);
    const { url, problem } = await new Promise((resolve) => port1.onmessage = ({ data }) => resolve(data));
    port1.close();
    if (!url) throw new Error(problem);
    return import(url);
  };

  // Calls that come before the entry listens are kept for it.
  const early = [], keep = (event) => (event.stopImmediatePropagation(), early.push(event));
  addEventListener("message", keep);
  await odoriImport(entry).catch(reportError);
  removeEventListener("message", keep);
  for (const { data, ports } of early) dispatchEvent(new MessageEvent("message", { data, ports }));
}, { once: true });
