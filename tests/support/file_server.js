/**
 * Serves on the loopback interface until disposed. `answer` gets a decoded path without its first slash, and gives
 * bytes, text, a Response, or undefined for a 404. `asked` lists the paths.
 */
export function fileServer(answer) {
  const asked = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const name = decodeURIComponent(new URL(request.url).pathname.slice(1));
    asked.push(name);
    const content = await answer(name);
    return content instanceof Response ? content : new Response(content, { status: content === undefined ? 404 : 200 });
  });
  const host = `127.0.0.1:${server.addr.port}`;
  return { asked, host, url: (name = "") => `http://${host}/${name}`, [Symbol.asyncDispose]: () => server.shutdown() };
}
