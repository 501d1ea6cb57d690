// Starts an engine worker, with threads if they can be had, and watches over its life.

import { describeCrash } from "./crash.js";

/** How long the pool's threads get to start, once the engine has loaded. */
const POOL_TIMEOUT_MS = 8000;

/** A worker's script can fail to load for a moment, so it is tried again after each of these. */
const PAUSES_MS = [300, 1500];
const NOT_LOADED = "its script did not load";
const isNotLoaded = (/** @type {unknown} */ error) =>
  error instanceof Error && error.message === NOT_LOADED;

/** Each thread is a worker with its own start-up and scratch memory, and most jobs are short. */
const MOST_THREADS = 16;

/** The threads to ask for, unless the caller names a number. */
export const usualThreads = () =>
  Math.min(globalThis.navigator?.hardwareConcurrency ?? 1, MOST_THREADS);

/**
 * @typedef {object} Running
 * @property {Worker} worker
 * @property {number} threads 1 for the engine without a pool.
 */

/**
 * @param {number | "reader"} wanted The most threads for the engine, or else the reader.
 * @param {AbortSignal} signal Stops the worker, even while it starts.
 * @param {(reason: string) => void} onDeath
 * @returns {Promise<Running>}
 */
export async function spawn(wanted, signal, onDeath) {
  for (const pause of PAUSES_MS) {
    try {
      return await spawnOnce(wanted, signal, onDeath, false);
    } catch (error) {
      if (!isNotLoaded(error)) throw error;
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
  return spawnOnce(wanted, signal, onDeath, true);
}

/** @type {(...given: [...Parameters<typeof spawn>, isLastTry: boolean]) => Promise<Running>} */
async function spawnOnce(wanted, signal, onDeath, isLastTry) {
  const create = globalThis.Worker ? webWorker : (await import("./node.js")).nodeWorker;
  signal.throwIfAborted();
  if (wanted === "reader") return attempt(create(), "reader", 1, signal, onDeath);
  if (wanted > 1 && globalThis.crossOriginIsolated) {
    try {
      return await attempt(create(), "threads", wanted, signal, onDeath);
    } catch (error) {
      signal.throwIfAborted();
      if (isNotLoaded(error) && !isLastTry) throw error;
      console.warn("Seedscope goes on with one thread:", error);
    }
  }
  return attempt(create(), "single", 1, signal, onDeath);
}

function webWorker() {
  const url = new URL("./worker.js", import.meta.url);
  if (url.origin === location.origin) return new Worker(url, { type: "module" });
  // A worker must start from the page's origin, but may then import from another.
  const relay = new Blob([`import ${JSON.stringify(url)};`], { type: "text/javascript" });
  return new Worker(URL.createObjectURL(relay), { type: "module" });
}

/**
 * @param {Worker} worker
 * @param {string} module
 * @param {number} threads
 * @param {AbortSignal} signal
 * @param {(reason: string) => void} onDeath
 * @returns {Promise<Running>}
 */
function attempt(worker, module, threads, signal, onDeath) {
  return new Promise((resolve, reject) => {
    const name = `seedscope-${Math.random()}`;
    const poolChannel = threads > 1 ? new BroadcastChannel(name) : undefined;
    /** @type {"starting" | "running" | "stopped"} */
    let state = "starting";
    /** @type {ReturnType<typeof setTimeout>} */
    let timeout;

    const stop = () => {
      state = "stopped";
      clearTimeout(timeout);
      poolChannel?.close();
      worker.terminate();
      reject(new Error("it was closed"));
    };
    const die = (/** @type {string} */ detail, reason = describeCrash(detail)) => {
      const wasRunning = state === "running";
      reject(new Error(detail));
      stop();
      if (wasRunning) onDeath(reason);
    };

    signal.addEventListener("abort", stop);
    poolChannel?.addEventListener("message", ({ data }) => die(data, data));
    worker.addEventListener("error", (event) => die(event.message ?? NOT_LOADED));
    worker.addEventListener("message", ({ data }) => {
      if (data.kind === "loaded") {
        // A thread that fails to start leaves the pool waiting for ever.
        timeout = setTimeout(die, POOL_TIMEOUT_MS, "its threads did not start");
      } else if (data.kind === "crashed") {
        die(data.detail, data.reason);
      } else if (data.kind === "ready") {
        state = "running";
        clearTimeout(timeout);
        if (data.locked)
          navigator.locks.request(name, () => die("its worker died")).catch(() => {});
        resolve({ worker, threads });
      }
    });
    worker.postMessage({ kind: "start", module, threads, name });
  });
}
