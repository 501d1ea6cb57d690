// Finds a browser: node tests/browser/support/find.js chromium|firefox

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const NAMES = {
  chromium: ["chromium", "chromium-browser", "google-chrome", "Google Chrome"],
  firefox: ["firefox-esr", "firefox"],
};

const MAC_FOLDERS = ["Google Chrome", "Firefox"].map(
  (app) => `/Applications/${app}.app/Contents/MacOS`,
);

/** The path in CHROMIUM or FIREFOX, or else the first on PATH. */
export function findBrowser(kind) {
  const setting = kind.toUpperCase();
  const folders = [...process.env.PATH.split(delimiter), ...MAC_FOLDERS];
  const paths = NAMES[kind].flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[setting] ?? paths.find(existsSync);
  if (!found) throw new Error(`Install ${kind}, or set ${setting} to its path.`);
  return found;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(findBrowser(process.argv[2]));
