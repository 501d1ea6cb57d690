// Calls to an engine worker. A worker that dies is replaced at the next call, and its network is
// opened again. The JSON is that of `src/worker/message.rs`.

import { describeCrash } from "./crash.js";
import { spawn, usualThreads } from "./spawn.js";

/** A worker that takes longer than this to notice a cancel is stuck, and is replaced. */
const STUCK_MS = 8000;

/**
 * @typedef {object} Message
 * @property {"progress" | "draft" | "done" | "failed"} kind
 * @property {string} json
 * @property {Uint8Array[]} buffers
 *
 * @typedef {object} Ticket
 * @property {Promise<Message>} answer "done" or "failed"; it never rejects.
 * @property {() => void} cancel
 *
 * @typedef {object} Call
 * @property {string} json
 * @property {Uint8Array[]} buffers
 * @property {boolean} opens Whether success replaces the network.
 * @property {(message: Message) => void} onEvent
 * @property {(message: Message) => void} resolve
 */

/**
 * @param {object} failure
 * @returns {Message}
 */
const failed = (failure) => ({ kind: "failed", json: JSON.stringify(failure), buffers: [] });

const CANCELLED = failed({ kind: "cancelled" });

export class Connection {
  /** @type {number | undefined} The running engine's threads. */
  threads;
  /** @type {(threads: number | undefined) => void} */
  onThreads = () => {};

  #wanted;
  #lastId = 0;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #stuck;
  #life = new AbortController();
  /** @type {Map<number, Call>} */
  #calls = new Map();
  /** @type {Call | undefined} The call that opened the network. */
  #network;
  /** @type {Promise<void> | undefined} */
  #ready;
  /** @type {Worker | undefined} */
  #worker;

  /** @param {number | "reader"} threads The most threads for the engine, or else the reader. */
  constructor(threads) {
    this.#wanted = threads;
    this.#ready = this.#start();
  }

  /** Waits until the worker has started, or has failed to. */
  async started() {
    await this.#ready;
  }

  /**
   * Asks about the open network.
   * @param {string} json
   * @param {Uint8Array[]} buffers They are given away.
   * @param {(message: Message) => void} onEvent Gets progress and drafts.
   */
  call(json, buffers, onEvent) {
    return this.#ask({ json, buffers, onEvent, opens: false });
  }

  /**
   * Opens a network. Success cancels the calls about the earlier one.
   * @param {string} json
   * @param {Uint8Array[]} buffers The last holds the edits. They are kept, for the next worker.
   * @param {(message: Message) => void} onEvent Gets progress.
   */
  open(json, buffers, onEvent) {
    return this.#ask({ json, buffers, onEvent, opens: true });
  }

  /**
   * Opens the same network again, with other edits.
   * @param {Uint8Array} edits
   * @param {(message: Message) => void} onEvent Gets progress.
   */
  reopen(edits, onEvent) {
    const { json = "", buffers = [] } = this.#network ?? {};
    return this.open(json, [...buffers.slice(0, -1), edits], onEvent);
  }

  /**
   * Has a worker of its own read files, and opens their network.
   * @param {string} json
   * @param {Uint8Array[]} buffers They are given away.
   * @param {(message: Message) => void} onEvent Gets progress.
   * @param {Uint8Array} edits
   * @returns {Ticket}
   */
  read(json, buffers, onEvent, edits = new Uint8Array()) {
    const reader = new Connection("reader");
    /** @type {Ticket | undefined} */
    let ticket = reader.call(json, buffers, onEvent);
    const answer = ticket.answer.then((read) => {
      reader.stop();
      if (!ticket) return CANCELLED;
      return read.kind === "done"
        ? (ticket = this.open(read.json, [...read.buffers, edits], onEvent)).answer
        : read;
    });
    const cancel = () => {
      ticket?.cancel();
      ticket = undefined;
    };
    return { answer, cancel };
  }

  /**
   * Stops the worker, and ends every call.
   * @param {Message} [answer]
   */
  stop(answer = CANCELLED) {
    this.#life.abort();
    clearTimeout(this.#stuck);
    this.#stuck = undefined;
    this.#ready = this.#worker = this.threads = undefined;
    this.onThreads(undefined);
    for (const id of this.#calls.keys()) this.#end(id, answer);
  }

  /** @param {string} message */
  #crash(message) {
    this.stop(failed({ kind: "crashed", message }));
  }

  async #start() {
    const { signal } = (this.#life = new AbortController());
    try {
      const { worker, threads } = await spawn(this.#wanted, signal, (why) => this.#crash(why));
      worker.addEventListener("message", ({ data }) => this.#receive(data));
      this.#worker = worker;
      // Threads that failed once are not waited for again.
      this.#wanted = this.threads = threads;
      this.onThreads(threads);
    } catch (error) {
      if (signal.aborted) return;
      this.#crash(
        `The engine could not start (${error instanceof Error ? error.message : error}). ` +
          "Check the connection and reload the page; it needs a browser with WebAssembly SIMD.",
      );
      return;
    }
    const network = this.#network;
    if (!network) return;
    const answer = await new Promise((resolve) => {
      this.#post(this.#enter({ ...network, opens: true, onEvent() {}, resolve }));
    });
    if (answer.kind === "failed" && !signal.aborted) this.stop(answer);
  }

  /**
   * @param {Omit<Call, "resolve">} call
   * @returns {Ticket}
   */
  #ask(call) {
    let id = 0;
    const answer = new Promise((resolve) => (id = this.#enter({ ...call, resolve })));
    (this.#ready ??= this.#start()).then(() => this.#post(id));
    return { answer, cancel: () => this.#cancel(id) };
  }

  /** @param {Call} call */
  #enter(call) {
    this.#calls.set(++this.#lastId, call);
    return this.#lastId;
  }

  /** @param {number} id */
  #post(id) {
    const call = this.#calls.get(id);
    if (!call) return;
    const { json, buffers, opens } = call;
    const given = opens ? [] : buffers.map((bytes) => bytes.buffer);
    try {
      this.#worker?.postMessage({ kind: "call", id, json, buffers }, given);
    } catch (error) {
      this.#crash(describeCrash(error));
    }
  }

  /** @param {number} id */
  #cancel(id) {
    if (!this.#calls.has(id)) return;
    this.#end(id, CANCELLED);
    if (!this.#worker) return;
    this.#worker.postMessage({ kind: "cancel", id });
    this.#stuck ??= setTimeout(() => this.#crash(describeCrash("it no longer answered")), STUCK_MS);
  }

  /** @param {Message & { id: number }} message */
  #receive(message) {
    clearTimeout(this.#stuck);
    this.#stuck = undefined;
    const { id, kind } = message;
    const call = this.#calls.get(id);
    if (!call) return;
    if (kind === "progress" || kind === "draft") {
      call.onEvent(message);
      return;
    }
    this.#end(id, message);
    if (kind === "done" && call.opens) {
      // The worker switches only now, so that a cancel that crossed the answer leaves it as it was.
      this.#worker?.postMessage({ kind: "adopt", id });
      const reopened = call.buffers === this.#network?.buffers;
      this.#network = call;
      if (!reopened) for (const other of this.#calls.keys()) this.#end(other, CANCELLED);
    }
  }

  /**
   * @param {number} id
   * @param {Message} answer
   */
  #end(id, answer) {
    this.#calls.get(id)?.resolve(answer);
    this.#calls.delete(id);
  }
}

/** @type {Connection | undefined} */
let shared;

/**
 * Starts the page's engine, which can load while the page's own code still does.
 * @param {number} threads
 */
export function startPageEngine(threads) {
  return (shared ??= new Connection(threads));
}

/**
 * The page's engine.
 * @param {(threads: number | undefined) => void} onThreads Called now, and at every change.
 */
export function pageConnection(onThreads) {
  const connection = startPageEngine(usualThreads());
  connection.onThreads = onThreads;
  onThreads(connection.threads);
  return connection;
}
