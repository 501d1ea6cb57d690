// The last analysis, in the browser's storage.
//
// "links" holds one link, under "last", with the version that every link has. "networks" holds the
// user's latest files by their digest, so that each open tab finds its own after a reload.

const FORMAT = 1;
const NETWORKS_KEPT = 4;

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function result(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/**
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(links: IDBObjectStore, networks: IDBObjectStore) => Promise<T>} work
 */
async function transaction(mode, work) {
  const opening = indexedDB.open("seedscope", FORMAT);
  opening.onupgradeneeded = () => {
    opening.result.createObjectStore("links");
    opening.result.createObjectStore("networks").createIndex("time", "time");
  };
  const database = await result(opening);
  try {
    const both = database.transaction(["links", "networks"], mode);
    const committed = new Promise((resolve, reject) => {
      both.oncomplete = resolve;
      both.onabort = () => reject(both.error);
    });
    const value = work(both.objectStore("links"), both.objectStore("networks"));
    return (await Promise.all([value, committed]))[0];
  } finally {
    database.close();
  }
}

/** The last link. It rejects with a VersionError if a newer release wrote the storage. */
export function lastLink() {
  return transaction("readonly", (links) => result(links.get("last")));
}

/**
 * The files of this digest, as a name and bytes in turn; none if they are not kept.
 * @param {string} digest
 */
export async function keptFiles(digest) {
  const kept = await transaction("readonly", (_, networks) => result(networks.get(digest)));
  return kept?.files ?? [];
}

/** @param {string} link */
export function keepLink(link) {
  return transaction("readwrite", (links) => result(links.put(link, "last")));
}

/**
 * @param {string} digest
 * @param {(string | Uint8Array)[]} files
 */
export function keepFiles(digest, files) {
  return transaction("readwrite", async (_, networks) => {
    networks.put({ time: Date.now(), files }, digest);
    const byAge = await result(networks.index("time").getAllKeys());
    for (const old of byAge.slice(0, -NETWORKS_KEPT)) networks.delete(old);
  });
}

export async function forget() {
  await result(indexedDB.deleteDatabase("seedscope"));
}
