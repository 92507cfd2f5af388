// Keeps the site for use offline, and adds the headers without which a page gets no threads.
// It answers only for Clockhand's own files: other pages may lie in and below its folder.

const site = self.registration.scope;
const cacheName = `clockhand ${site}`;
const isolation = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
  "Cross-Origin-Resource-Policy": "cross-origin",
  // This one also works in a frame of a page that is not isolated itself.
  "Document-Isolation-Policy": "isolate-and-require-corp",
};
const patienceMilliseconds = 3000;

/**
 * Each build has a folder of its own, so a file in it never changes.
 * @param {string} url
 * @returns {string | undefined}
 */
function buildOf(url) {
  return url.slice(site.length).match(/^clockhand-[0-9a-f]{12}\//)?.[0];
}

/**
 * @param {string} url
 * @param {Response} response
 * @returns {Promise<void>}
 */
async function store(url, response) {
  const cache = await caches.open(cacheName);
  await cache.put(url, response);
  if (!buildOf(url)) return;
  for (const { url: old } of await cache.keys()) {
    if (buildOf(old) && buildOf(old) !== buildOf(url)) await cache.delete(old);
  }
}

/**
 * @param {FetchEvent} event
 * @param {string} url
 * @returns {Promise<Response>}
 */
async function answer(event, url) {
  const stored = await caches.match(url, { cacheName });
  if (stored && buildOf(url)) return stored;
  try {
    const signal = stored ? AbortSignal.timeout(patienceMilliseconds) : undefined;
    const response = await fetch(url, { cache: "no-cache", signal });
    if (!response.ok) return stored ?? response;
    event.waitUntil(store(url, response.clone()));
    return response;
  } catch (problem) {
    if (stored) return stored;
    throw problem;
  }
}

self.addEventListener("install", () => self.skipWaiting());

self.addEventListener("fetch", (/** @type {FetchEvent} */ event) => {
  const url = event.request.url.replace(/(index\.html)?([?#].*)?$/, "");
  if (url !== site && !(url.startsWith(site) && buildOf(url))) return;
  event.respondWith(
    answer(event, url).then(({ body, status, headers }) => {
      return new Response(body, { status, headers: { ...Object.fromEntries(headers), ...isolation } });
    }),
  );
});
