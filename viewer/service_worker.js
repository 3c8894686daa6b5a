// Keeps the whole page for use offline. The task that writes the site puts `VERSION` and `FILES` before this text.
/* global VERSION, FILES */
const { scope } = self.registration;
/** Several copies of the page may share an origin. */
const PREFIX = `odori ${scope} `, CACHE = PREFIX + VERSION;

async function keepAll() {
  const cache = await caches.open(CACHE);
  await cache.addAll(FILES.map((name) => new Request(name, { cache: "no-cache" })));
}

/** A new version waits until no page of the old is open, since those may yet ask for their lazy parts. */
async function takeOver() {
  for (const name of await caches.keys()) if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  await self.clients.claim();
}

async function answer(request) {
  const address = request.url.replace(/[?#].*/, "");
  return await caches.match(address === scope ? `${scope}index.html` : address, { cacheName: CACHE, ignoreVary: true })
    // A host may have redirected index.html, and a page cannot be opened from such an answer as it is.
    .then((kept) => kept?.redirected ? new Response(kept.body, kept) : kept) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(keepAll()));
self.addEventListener("activate", (event) => event.waitUntil(takeOver()));
self.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(answer(event.request));
});
