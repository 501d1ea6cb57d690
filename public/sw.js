// The service worker: keeps one whole release for offline use, and serves it with the headers
// that threads need. It leaves alone whatever else shares its folder.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (globalThis));

/**
 * Filled in by scripts/site/assemble.js.
 * @type {{version: string, app: string, files: string[][], headers: Record<string, string>}}
 */
const release = JSON.parse("RELEASE");

const { scope } = worker.registration;
const PREFIX = `seedscope ${scope} `;
const CACHE = PREFIX + release.version;

/** Tabs opened before an update still load their own engine from an earlier release's cache. */
const EARLIER_RELEASES_KEPT = 2;

/** Fetches the release. A file of any other release fails the whole, to be tried again later. */
async function install() {
  const responses = await Promise.all(
    release.files.map(async ([path, integrity]) => {
      // Hosts add snippets to pages, so a page is known by the app's folder that it names.
      const isPage = path.endsWith(".html");
      const response = await fetch(path, { cache: "no-cache", integrity: isPage ? "" : integrity });
      const body = await response.blob();
      if (!response.ok || (isPage && !(await body.text()).includes(release.app))) {
        throw new Error(`${path} is not of release ${release.version}`);
      }
      const type = response.headers.get("Content-Type") ?? "";
      return new Response(body, { headers: { "Content-Type": type, ...release.headers } });
    }),
  );
  const cache = await caches.open(CACHE);
  await Promise.all(release.files.map(([path], at) => cache.put(path, responses[at])));
  await worker.skipWaiting();
}

async function activate() {
  const earlier = (await caches.keys()).filter((key) => key.startsWith(PREFIX) && key !== CACHE);
  await Promise.all(earlier.slice(0, -EARLIER_RELEASES_KEPT).map((key) => caches.delete(key)));
  await worker.clients.claim();
}

/**
 * @param {Request} request
 * @param {string} path
 */
async function respond(request, path) {
  const where = path.startsWith("app-") ? {} : { cacheName: CACHE };
  const kept = await caches.match(path, where);
  if (kept) return kept;
  // The cache was cleared. A page and its workers must still agree on their headers.
  const response = await fetch(request);
  if (!response.ok) return response;
  const headers = { ...Object.fromEntries(response.headers), ...release.headers };
  return new Response(response.body, { headers });
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const [address] = event.request.url.split(/[?#]/);
  if (event.request.method !== "GET" || !address.startsWith(scope)) return;
  const path = address.slice(scope.length).replace(/(^|\/)$/, "$1index.html");
  if (/^app-[0-9a-f]{10}\//.test(path) || release.files.some(([file]) => file === path)) {
    event.respondWith(respond(event.request, path));
  }
});
