// The engine's worker under Node.js, which has threads but not the web's Worker. Built-in modules
// are fetched at run time, so that bundlers for the web need not know them.

const threads = process.getBuiltinModule("node:worker_threads");

/** As much of a web Worker as a connection uses. */
class NodeWorker extends EventTarget {
  #thread = new threads.Worker(new URL(import.meta.url), { workerData: "seedscope", execArgv: [] });

  constructor() {
    super();
    this.#thread.on("message", (data) => this.dispatchEvent(new MessageEvent("message", { data })));
    this.#thread.on("error", ({ message }) => {
      this.dispatchEvent(Object.assign(new Event("error"), { message }));
    });
  }

  /**
   * @param {unknown} message
   * @param {ArrayBuffer[]} [transfer]
   */
  postMessage(message, transfer) {
    this.#thread.postMessage(message, transfer);
  }

  terminate() {
    this.#thread.terminate();
  }
}

export const nodeWorker = () => /** @type {Worker} */ (/** @type {unknown} */ (new NodeWorker()));

const port = threads.parentPort;
if (port && threads.workerData === "seedscope") {
  const { readFile } = process.getBuiltinModule("node:fs/promises");
  const headers = { "Content-Type": "application/wasm" };
  Object.assign(globalThis, {
    postMessage: port.postMessage.bind(port),
    addEventListener: (/** @type {string} */ _, /** @type {Function} */ listener) =>
      port.on("message", (data) => listener({ data })),
    fetch: async (/** @type {URL} */ url) => new Response(await readFile(url), { headers }),
  });
  import("./worker.js");
}
