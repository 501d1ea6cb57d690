// Takes the names of functions out of WebAssembly: they are most of an optimised page's bytes.

/**
 * The module without its custom sections, which no browser needs.
 * @param {Buffer} wasm
 */
export function stripped(wasm) {
  const HEADER = 8;
  const kept = [wasm.subarray(0, HEADER)];
  for (let at = HEADER; at < wasm.length;) {
    // A section is its id, its size in groups of seven bits, and its contents.
    const start = at++;
    let size = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      size += (wasm[at] & 0x7f) * 2 ** shift;
      more = wasm[at++] >= 0x80;
    }
    at += size;
    if (wasm[start] !== 0) kept.push(wasm.subarray(start, at));
  }
  return Buffer.concat(kept);
}
