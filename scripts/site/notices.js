// The licences of the crates that are compiled into the site, which must travel with it.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

/** @param {string} words */
const cargo = (words) =>
  execFileSync(
    "cargo",
    [...words.split(" "), "--locked", "--no-default-features", "--features=page,threads"],
    {
      encoding: "utf8",
      maxBuffer: 1 << 26,
    },
  );

/** Each licence text once, under the names of the crates that carry it. */
export function notices() {
  const target = "wasm32-unknown-unknown";
  const tree = cargo(`tree --target=${target} --edges=normal,no-proc-macro --prefix=none`);
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  /** @type {{name: string, version: string, license: string, source: string?, manifest_path: string}[]} */
  const crates = JSON.parse(
    cargo(`metadata --format-version=1 --filter-platform=${target}`),
  ).packages;

  /** @type {Map<string, string[]>} */
  const texts = new Map();
  for (const { name, version, license, source, manifest_path } of crates) {
    if (!source || !linked.has(`${name} v${version}`)) continue;
    const folder = dirname(manifest_path);
    const found = readdirSync(folder)
      .filter((file) => /^(licen[cs]e|copyright|notice)/i.test(file))
      .map((file) => join(folder, file))
      .filter((path) => statSync(path).isFile())
      .map((path) => readFileSync(path, "utf8").trim());
    for (const text of found.length
      ? found
      : ["The crate names its licence, and holds no text of it."]) {
      texts.set(text, [...(texts.get(text) ?? []), `${name} ${version} (${license})`]);
    }
  }
  const rule = "=".repeat(80);
  return [...texts].map(([text, names]) => `${rule}\n${names.join("\n")}\n\n${text}\n\n`).join("");
}
