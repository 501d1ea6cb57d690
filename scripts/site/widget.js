// Packs the built page for the Python package's widget: node scripts/site/widget.js SITE FOLDER
//
// A notebook has no server for these files. The widget gives each an address in memory, where no
// relative address works, so the modules are bundled and the rest is looked up by name.

import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { build } from "esbuild";

const [site, folder] = process.argv.slice(2).map((path) => resolve(path));
const app = join(site, readdirSync(site).find((name) => name.startsWith("app-")) ?? "app");

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });

/**
 * What takes the place of an address relative to a module. WebAssembly is copied on the way.
 * @param {string} path
 */
function lookUp(path) {
  const name = basename(path).replace("engine_bg", basename(dirname(path)));
  if (path.endsWith(".wasm")) cpSync(path, join(folder, name));
  const isFile = /\.(wasm|js)$/.test(path);
  return `new URL(${isFile ? `seedscopeFiles[${JSON.stringify(name)}]` : "location.href"})`;
}

await build({
  entryPoints: { page: join(app, "boot.js"), worker: join(app, "engine/worker.js") },
  outdir: folder,
  bundle: true,
  minify: true,
  format: "esm",
  logLevel: "error",
  plugins: [
    {
      name: "addresses",
      setup({ onLoad }) {
        // A notebook is not cross-origin isolated, so it has no use for the engine with threads.
        onLoad({ filter: /engine[\\/](threads[\\/].*|node\.js)$/ }, () => ({
          contents: "export const nodeWorker = undefined;",
        }));
        onLoad({ filter: /\.js$/ }, ({ path }) => ({
          contents: readFileSync(path, "utf8").replace(
            /new URL\(["']([^"']*)["'], ?import\.meta\.url\)/g,
            (_, relative) => lookUp(join(dirname(path), relative)),
          ),
        }));
      },
    },
  ],
});

const html = readFileSync(join(site, "index.html"), "utf8");
const sheets = [...html.matchAll(/rel="stylesheet" href="(.*?)"/g)];
const css = sheets.map(([, path]) => readFileSync(join(site, path), "utf8"));
writeFileSync(join(folder, "style.css"), css.join("\n"));

for (const name of ["LICENSE-crates", "LICENSE-NetworkX"])
  cpSync(join(site, name), join(folder, name));
