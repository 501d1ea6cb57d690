// Opens a large random edge list in the page, and follows its progress bar.
//
//   scripts/build && node benches/import.js [MILLIONS]

import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchChromium, serveSite } from "../tests/browser/support/site.js";

const edges = 1e6 * Number(process.argv[2] ?? 10);
const folder = mkdtempSync(join(tmpdir(), "seedscope-"));
const file = join(folder, "edges.csv");
let state = 1;
/** @param {number} bound */
const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
for (let written = 0; written < edges; written += 1e5) {
  const row = () => `u${below(edges / 10)},u${below(edges / 10)},${1 + below(9)}\n`;
  appendFileSync(file, Array.from({ length: 1e5 }, row).join(""));
}

const site = await serveSite({ isolated: true });
const browser = await launchChromium();
try {
  const page = await browser.newPage({ serviceWorkers: "block" });
  page.setDefaultTimeout(300_000);
  await page.goto(site.url);
  await page.getByRole("region", { name: "Findings" }).waitFor();
  const shown = await page.evaluateHandle(() => {
    /** @type {Record<string, number>} */
    const steps = {};
    new MutationObserver(() => {
      const stage = document.querySelector(".status progress")?.ariaLabel;
      if (stage) steps[stage] = (steps[stage] ?? 0) + 1;
    }).observe(document.body, { subtree: true, attributeFilter: ["value"] });
    return steps;
  });
  const start = performance.now();
  await page.getByLabel("Network file", { exact: true }).setInputFiles(file);
  const size = page.getByRole("region", { name: "How the file was read" }).getByText(/edges, /);
  console.log(await size.textContent());
  console.log(`Opened in ${((performance.now() - start) / 1000).toFixed(1)} s.`);
  console.log("Moves of the progress bar, by stage:", await shown.jsonValue());
} finally {
  await browser.close();
  await site.close();
  rmSync(folder, { recursive: true });
}
