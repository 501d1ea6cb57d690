// What to say when the engine dies.

/**
 * @param {unknown} error What the engine threw.
 * @returns {string}
 */
export function describeCrash(error) {
  // A panic arrives as a plain Error with its message, so a bare trap is a failed allocation.
  const text = error instanceof Error ? error.message : String(error);
  const trapped = error instanceof WebAssembly.RuntimeError && text.includes("unreachable");
  if (trapped || /out of memory|allocation failed|capacity overflow/i.test(text)) {
    return (
      "The engine ran out of memory. Your network and settings are kept. Try fewer seeds, " +
      "a step limit or a smaller network, or use the seedscope command line."
    );
  }
  return `The engine stopped (${text}). Your network and settings are kept: try again.`;
}

/**
 * Runs on each of the pool's threads. When one dies, the engine's worker is left waiting for it
 * and can tell nobody, so the thread tells the connection itself.
 * @param {string} channel
 */
export function watchThread(channel) {
  globalThis.addEventListener("unhandledrejection", (event) => {
    new BroadcastChannel(channel).postMessage(describeCrash(event.reason));
  });
}
