// The page's dealings with the <seed-scope> element around it, and with other sites.

/**
 * @typedef {object} Host
 * @property {string} origin
 * @property {string} text The element's text.
 * @property {Map<string, {status: number, body: Blob} | undefined>} files Those of its own site.
 */

/** @type {Host | undefined} */
let host;

/** Greets the element, if there is one, and gives its text. From then on it is told our height. */
export async function meetHost() {
  // A notebook's widget serves the page from memory, and such an address can have no query.
  const isCalled =
    new URLSearchParams(location.search).has("element") || location.protocol === "blob:";
  if (parent === window || !isCalled) return undefined;
  host = await new Promise((resolve) => {
    addEventListener("message", ({ source, origin, data }) => {
      if (source !== parent || data?.seedscope !== "host") return;
      // A page opened from disk has no origin to address.
      const to = origin === "null" || origin === "file://" ? "*" : origin;
      resolve({ origin: to, text: String(data.text), files: new Map(data.files) });
    });
    parent.postMessage({ seedscope: "ready" }, "*");
  });
  document.documentElement.classList.add("sized-by-content");
  new ResizeObserver(([{ contentRect }]) => {
    tellHost({ seedscope: "height", height: Math.ceil(contentRect.height) });
  }).observe(document.body);
  return host?.text;
}

/** @param {object} message */
function tellHost(message) {
  if (host) parent.postMessage(message, host.origin);
}

/**
 * Makes a finished report known.
 * @param {string} json
 * @param {boolean} toHost False for a file that the visitor opened, which is none of the host's.
 */
export function announce(json, toHost) {
  const report = JSON.parse(json);
  dispatchEvent(new CustomEvent("seedscope-result", { detail: report }));
  if (toHost) tellHost({ seedscope: "result", report });
}

/** Says that the reader has removed the last seed, so that there is no report. */
export const announceNoSeeds = () => tellHost({ seedscope: "no seeds" });

/**
 * Fetches a network. It rejects with an HTTP status, "size", or "blocked" for all else: browsers
 * do not tell a missing CORS header from a dead server.
 * @param {string} url
 * @param {number} limit The most bytes to take.
 */
export async function download(url, limit) {
  const given = host?.files.get(url);
  // The host gets the report, so it must not borrow the visitor's cookies for our site.
  const response = given
    ? new Response(given.body.size ? given.body : null, { status: given.status })
    : await fetch(url, { credentials: host ? "omit" : "same-origin" }).catch(() => undefined);
  if (!response) throw "blocked";
  if (!response.ok) throw response.status;

  const reader = response.body?.getReader();
  const chunks = [];
  let size = 0;
  const announced = given?.body.size ?? Number(response.headers.get("Content-Length"));
  while (reader && Math.max(size, announced) <= limit) {
    const { done, value } = await reader.read().catch(() => Promise.reject("blocked"));
    if (done) break;
    chunks.push(value);
    size += value.length;
  }
  if (Math.max(size, announced) > limit) {
    await reader?.cancel();
    throw "size";
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/** Whether other sites may load our files as modules. Only the host's own answer can tell. */
export async function allowsCors() {
  const response = await fetch("./embed.js", { method: "HEAD" }).catch(() => undefined);
  return response?.headers.has("Access-Control-Allow-Origin") ?? true;
}

/** Whether a frame around the page may have `sandbox`. What that withholds, no browser tells. */
export function isSandboxed() {
  try {
    // This is always refused: under a sandbox for that, else for the name. Firefox does not say.
    document.domain = "not.ours.invalid";
    return false;
  } catch (error) {
    return !/suffix|registrable/i.test(String(error));
  }
}
