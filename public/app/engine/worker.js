// The engine's worker: loads one of the two engines or the reader, and gives it its messages and its turns.

import { describeCrash } from "./crash.js";

/**
 * @typedef {object} Engine The exports of `src/worker/entry.rs`.
 * @property {() => Promise<unknown>} default
 * @property {(threads: number) => Promise<void>} initThreadPool
 * @property {(channel: string) => void} watchPool
 * @property {(id: number, json: string, buffers: Uint8Array[]) => void} call
 * @property {(id: number) => void} cancel
 * @property {(id: number) => void} adopt
 * @property {() => boolean} turn
 */

/** @type {Engine} */
let engine;

// A message to oneself lets the page's messages in between two turns, without a timer's delay.
const turns = new MessageChannel();
let turnDue = false;

function askForTurn() {
  if (!turnDue) turns.port2.postMessage(null);
  turnDue = true;
}

/**
 * Frees bytes that the engine has copied. A busy worker seldom collects its garbage.
 * @param {{buffer: {byteLength: number, transfer?: (length: number) => unknown}}} bytes
 */
function release({ buffer }) {
  if (buffer.byteLength > 0) buffer.transfer?.(0);
}

/** @param {() => void | Promise<void>} work */
async function guarded(work) {
  try {
    await work();
  } catch (error) {
    postMessage({ kind: "crashed", reason: describeCrash(error), detail: String(error) });
  }
}

/**
 * @param {"threads" | "single" | "reader"} module
 * @param {number} threads
 * @param {string} name
 */
async function start(module, threads, name) {
  engine = await import(`./${module}/engine.js`);
  await engine.default();
  if (threads > 1) {
    postMessage({ kind: "loaded" });
    await engine.initThreadPool(threads);
    engine.watchPool(name);
  }
  // A browser tells nobody of a worker's death, but it does release the worker's locks.
  const locked = await new Promise((resolve) => {
    const hold = () => new Promise(() => resolve(true));
    if (!("process" in globalThis) && navigator.locks)
      navigator.locks.request(name, hold).catch(() => resolve(false));
    else resolve(false);
  });
  postMessage({ kind: "ready", locked });
}

turns.port1.onmessage = () =>
  guarded(() => {
    turnDue = false;
    if (engine.turn()) askForTurn();
  });

addEventListener("message", ({ data }) =>
  guarded(async () => {
    if (data.kind === "start") {
      await start(data.module, data.threads, data.name);
    } else if (data.kind === "call") {
      engine.call(data.id, data.json, data.buffers);
      data.buffers.forEach(release);
      askForTurn();
    } else if (data.kind === "adopt") {
      engine.adopt(data.id);
    } else if (data.kind === "cancel") {
      engine.cancel(data.id);
      postMessage({ kind: "alive" });
    }
  }),
);
