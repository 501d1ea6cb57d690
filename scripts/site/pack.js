// Packs a built site: node scripts/site/pack.js SITE OUT

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const [site, out] = process.argv.slice(2);

const manifest = readFileSync("Cargo.toml", "utf8");
const [version, description, license] = ["version", "description", "license"].map(
  (key) => manifest.match(new RegExp(`^${key} = "(.*)"`, "m"))?.[1],
);

const README = `# seedscope

${description}. For browsers and Node.js; nothing is uploaded.

\`\`\`js
import { analyze } from "seedscope";

const report = await analyze("a,b\\nb,c\\nc,d", { command: "explain", seeds: ["a", "b"] });
\`\`\`

\`seedscope.d.ts\` describes every option and field. In a browser, serve this folder as it is, not
through a bundler: the module starts its workers from the files beside it.
`;

const folder = `seedscope-site-${version}`;
const module = join(out, "module");
for (const staged of [join(out, folder), module]) rmSync(staged, { recursive: true, force: true });
mkdirSync(module, { recursive: true });

cpSync(site, join(out, folder), { recursive: true });
execFileSync("tar", ["-czf", `${folder}.tar.gz`, folder], { cwd: out });

for (const name of readdirSync(site)) {
  const part = name.startsWith("app-") ? join(name, "engine") : name;
  if (/^(app-|seedscope\.|LICENSE)/.test(name)) {
    cpSync(join(site, part), join(module, part), { recursive: true });
  }
}
const about = {
  name: "seedscope",
  version,
  description,
  license,
  type: "module",
  types: "./seedscope.d.ts",
  exports: { types: "./seedscope.d.ts", default: "./seedscope.js" },
  engines: { node: ">=20.16" },
};
writeFileSync(join(module, "package.json"), JSON.stringify(about, null, 2));
writeFileSync(join(module, "README.md"), README);
execFileSync("npm", ["pack", "--silent", "--pack-destination", ".."], { cwd: module });

for (const staged of [join(out, folder), module]) rmSync(staged, { recursive: true });
console.log(`${join(out, folder)}.tar.gz\n${join(out, `seedscope-${version}.tgz`)}`);
