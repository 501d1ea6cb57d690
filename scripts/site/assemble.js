// Completes the site: node scripts/site/assemble.js SITE ENGINES
//
// All the code that must match (page, styles, engines) goes into one folder named after its
// contents, so that no cache can mix two releases.

import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { HEADERS } from "./headers.js";
import { notices } from "./notices.js";

const [site, engines] = process.argv.slice(2);

/** @param {string} folder */
function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return paths.filter((path) => statSync(join(folder, path)).isFile()).sort();
}

/** @param {string | Uint8Array} contents */
const sha256 = (contents) => createHash("sha256").update(contents);

/** @param {string} folder */
function integrities(folder) {
  return filesIn(folder).map((path) => {
    return [path, `sha256-${sha256(readFileSync(join(folder, path))).digest("base64")}`];
  });
}

/** @param {unknown} value */
const versionOf = (value) => sha256(JSON.stringify(value)).digest("hex").slice(0, 10);

/**
 * @param {string} path
 * @param {(text: string) => string} change
 */
function edit(path, change) {
  writeFileSync(join(site, path), change(readFileSync(join(site, path), "utf8")));
}

const built = readdirSync(site).filter((name) => /^(page[._]|snippets$)|\.css$/.test(name));
cpSync("public", site, {
  recursive: true,
  filter: (path) => !/^(tsconfig|page\.d\.ts)/.test(basename(path)),
});
for (const name of built) renameSync(join(site, name), join(site, "app", name));
for (const kind of ["single", "threads"]) {
  cpSync(join(engines, kind), join(site, "app/engine", kind), { recursive: true });
}
for (const licence of ["LICENSE-MIT", "LICENSE-APACHE"]) cpSync(licence, join(site, licence));
cpSync("src/samples/LICENSE-NetworkX", join(site, "LICENSE-NetworkX"));
writeFileSync(join(site, "LICENSE-crates"), notices());

const app = `app-${versionOf(integrities(join(site, "app")))}`;
renameSync(join(site, "app"), join(site, app));

const policy = `<meta http-equiv="Content-Security-Policy" content="${HEADERS["Content-Security-Policy"]}">`;
edit("index.html", (html) =>
  built
    .reduce((text, name) => text.replaceAll(`"./${name}"`, `"./app/${name}"`), html)
    .replace(/ *<link data-trunk.*\n/, ""),
);
for (const path of filesIn(site).filter((path) => /\.(html|js)$/.test(path))) {
  edit(path, (text) => text.replace(/("\.\.?\/)app\//g, `$1${app}/`));
  if (path.endsWith(".html"))
    edit(path, (html) => html.replace(/<meta charset.*?>/, `$&${policy}`));
}

const files = integrities(site).filter(
  ([path]) => !/^(sw\.js|_headers|LICENSE|\.)|\.ts$/.test(path),
);
const release = { version: versionOf([files, HEADERS]), app, files, headers: HEADERS };
edit("sw.js", (code) => code.replace('"RELEASE"', () => JSON.stringify(JSON.stringify(release))));
edit(
  "_headers",
  (text) => `${text}/${app}/*\n  Cache-Control: public, max-age=31536000, immutable\n`,
);
