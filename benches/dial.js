// How many times a second the picture and the headline follow the dial for strength.
//
//   scripts/build && node benches/dial.js [FILE...]
//
// It takes the samples, and then each file. The dial is moved on every frame, to and fro between
// half and twice the strength, and an update counts when the page has shown its figure.

import { launchChromium, serveSite } from "../tests/browser/support/site.js";

const SAMPLES = ["town", "karate", "les-miserables", "district"];
const SECONDS = 4;
/** With the picture, and without: a software renderer can take more time than all the rest. */
const VIEWS = { "with the picture": "all", without: "findings" };

/** Runs in the page. Gives the frames in a second that showed a new figure. */
async function drag(seconds) {
  const [dial, headline] = [".dial input", ".headline"].map((it) => document.querySelector(it));
  let [updates, shown] = [0, headline.innerHTML];
  const start = performance.now();
  for (let frame = 0; performance.now() < start + 1000 * seconds; frame++) {
    dial.value = Math.abs(((frame + 16) % 64) - 32) - 16;
    dial.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise(requestAnimationFrame);
    if (headline.innerHTML !== shown) updates++;
    shown = headline.innerHTML;
  }
  return updates / seconds;
}

const site = await serveSite({ isolated: true });
const browser = await launchChromium();
try {
  const rows = {};
  for (const network of [...SAMPLES, ...process.argv.slice(2)]) {
    for (const [heading, view] of Object.entries(VIEWS)) {
      const page = await browser.newPage({
        viewport: { width: 1440, height: 900 },
        serviceWorkers: "block",
      });
      page.setDefaultTimeout(300_000);
      const settled = () => page.locator('.report[aria-busy="false"] .headline').waitFor();
      const isSample = SAMPLES.includes(network);
      await page.goto(`${site.url}#sample=${isSample ? network : "karate"}&view=${view}`);
      await settled();
      if (!isSample) await page.getByLabel("Network file", { exact: true }).setInputFiles(network);
      await settled();
      if (view === "all") await page.locator(".network-picture.is-still").waitFor();
      rows[network] = { ...rows[network], [heading]: await page.evaluate(drag, SECONDS) };
      await page.close();
    }
  }
  console.table(rows);
} finally {
  await browser.close();
  await site.close();
}
