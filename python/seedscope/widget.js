// The notebook's side of the widget. It runs the page in a frame, from files that the kernel sends.

/**
 * @typedef {object} Model The part of anywidget's model that is used here.
 * @property {(name: string, value: unknown) => void} set
 * @property {() => void} save_changes
 * @property {(content: object) => void} send
 * @property {(event: string, listener: Listener) => void} on
 * @property {(event: string, listener: Listener) => void} off
 *
 * @typedef {(content: Content, buffers: DataView<ArrayBuffer>[]) => void} Listener
 *
 * @typedef {object} Content It names the buffers that come with it, in their order.
 * @property {number} view The one that asked.
 * @property {Record<string, string | string[]>} options
 * @property {string[]} given The network's file, and perhaps a node table.
 * @property {string[]} app The page's files, if they were asked for.
 */

/** The frame can reach nothing but the files that it is given. */
const POLICY =
  "default-src 'none'; script-src blob: 'wasm-unsafe-eval'; worker-src blob:; " +
  "style-src blob: 'unsafe-inline'; img-src blob: data:; connect-src blob:";

/** All views in a tab share one copy of the page. */
const shared = /** @type {{seedscopePage?: string}} */ (globalThis);

const address = (/** @type {BlobPart[]} */ parts, /** @type {string} */ type) =>
  URL.createObjectURL(new Blob(parts, { type }));

/**
 * Gives the page's files addresses, and returns that of the page.
 * @param {Map<string, BlobPart>} files
 */
function serve(files) {
  /** @type {Record<string, string>} */
  const urls = {};
  for (const [name, bytes] of files) {
    if (name.endsWith(".wasm")) urls[name] = address([bytes], "application/wasm");
  }
  for (const name of ["worker.js", "page.js"]) {
    const known = `globalThis.seedscopeFiles = ${JSON.stringify(urls)};\n`;
    urls[name] = address([known, files.get(name) ?? ""], "text/javascript");
  }
  const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Seedscope</title>
    <meta http-equiv="Content-Security-Policy" content="${POLICY}">
    <link rel="stylesheet" href="${address([files.get("style.css") ?? ""], "text/css")}">
    <script type="module" src="${urls["page.js"]}"></script><body>`;
  return address([html], "text/html");
}

/** The notebook's theme, where it tells it. */
function theme() {
  const { jpThemeLight } = document.body.dataset;
  return jpThemeLight ? (jpThemeLight === "true" ? "light" : "dark") : "auto";
}

/** @param {{model: Model, el: HTMLElement}} context */
function render({ model, el }) {
  const view = Math.random();
  const frame = Object.assign(document.createElement("iframe"), { title: "Seedscope" });
  frame.allow = "fullscreen";
  frame.style.cssText = "display:block;width:100%;height:480px;border:0";
  el.textContent = "The network view is starting. It needs a running kernel.";
  const files = new Map();

  /** @type {Listener} */
  const open = (content, buffers) => {
    if (content.view !== view) return;
    const parameters = new URLSearchParams({ controls: "seeds", theme: theme() });
    for (const [name, value] of Object.entries(content.options)) {
      const quoted = (/** @type {string} */ it) => `"${it.replaceAll('"', '""')}"`;
      parameters.set(name, Array.isArray(value) ? value.map(quoted).join() : value);
    }
    content.given.forEach((name, at) => {
      // The page asks its host for such an address first, so it is never fetched.
      const url = `https://notebook.invalid/${at}/${encodeURIComponent(name)}`;
      parameters.set(at ? "nodes" : "src", url);
      files.set(new URL(url).href, { status: 200, body: new Blob([buffers[at]]) });
    });
    const app = buffers.slice(content.given.length);
    shared.seedscopePage ??= serve(new Map(content.app.map((name, at) => [name, app[at]])));
    frame.src = `${shared.seedscopePage}#${parameters}`;
    el.replaceChildren(frame);
  };

  const tell = (/** @type {string[]} */ names) => {
    model.set("_names", names);
    model.save_changes();
  };
  const receive = (/** @type {MessageEvent} */ { source, data }) => {
    if (!source || source !== frame.contentWindow) return;
    if (data.seedscope === "ready") {
      frame.contentWindow?.postMessage({ seedscope: "host", text: "", files }, "*");
    } else if (data.seedscope === "height") {
      frame.style.height = `${Number(data.height)}px`;
    } else if (data.seedscope === "no seeds") {
      tell([]);
    } else if (data.seedscope === "result") {
      const { command, seeds, protected: shielded } = data.report.settings;
      tell(command === "protect" ? shielded : seeds);
    }
  };

  addEventListener("message", receive);
  model.on("msg:custom", open);
  model.send({ view, wantsApp: !shared.seedscopePage });
  return () => {
    removeEventListener("message", receive);
    model.off("msg:custom", open);
  };
}

export default { render };
