// Makes a site one release. All the code that must match (page, styles, engines) is in app/, which
// is renamed after its contents, so that no cache can mix two releases.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { HEADERS } from "./headers.js";

/** @param {string} folder */
export function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths.filter((path) => statSync(join(folder, path)).isFile()).sort();
}

/**
 * @param {string} path
 * @param {(text: string) => string} change
 */
export function edit(path, change) {
  writeFileSync(path, change(readFileSync(path, "utf8")));
}

/** @param {string | Uint8Array} contents */
const sha256 = (contents) => createHash("sha256").update(contents);

/** @param {unknown} value */
const versionOf = (value) => sha256(JSON.stringify(value)).digest("hex").slice(0, 10);

/** @param {string} folder */
function integrities(folder) {
  return filesIn(folder).map((path) => {
    return [path, `sha256-${sha256(readFileSync(join(folder, path))).digest("base64")}`];
  });
}

/**
 * Names the app's folder, and tells the pages, the service worker and the header file.
 * @param {string} site
 * @returns {string} The folder's name.
 */
export function seal(site) {
  const app = `app-${versionOf(integrities(join(site, "app")))}`;
  renameSync(join(site, "app"), join(site, app));
  for (const path of filesIn(site).filter((path) => /\.(html|js)$/.test(path))) {
    edit(join(site, path), (text) => text.replace(/("\.\.?\/)app\//g, `$1${app}/`));
  }

  const files = integrities(site).filter(
    ([path]) => !/^(sw\.js|_headers|LICENSE|\.)|\.ts$/.test(path),
  );
  const release = JSON.stringify({
    version: versionOf([files, HEADERS]),
    app,
    files,
    headers: HEADERS,
  });
  edit(join(site, "sw.js"), (code) => code.replace('"RELEASE"', () => JSON.stringify(release)));
  const lasting = `/${app}/*\n  Cache-Control: public, max-age=31536000, immutable\n`;
  edit(join(site, "_headers"), (text) => text + lasting);
  return app;
}
