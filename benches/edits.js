// How long the page takes to say what an edit has changed, in milliseconds.
//
//   scripts/build && node benches/edits.js
//
// It cuts and draws one tie by the keys. The time runs from the last key to the frame that shows the
// sentence on the change, which comes with the finished report.

import { launchChromium, serveSite } from "../tests/browser/support/site.js";

const LINKS = [
  "sample=karate",
  "sample=les-miserables",
  "sample=ba:200:2&k=5",
  "sample=ws:200:3:10&k=5",
];
const EDITS = 11;

/** Runs in the page. */
async function edit() {
  const picture = document.querySelector(".network canvas[tabindex]");
  const press = (key) =>
    picture.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  const frame = () => new Promise(requestAnimationFrame);
  const says = (words) => words.test(document.querySelector(".network").textContent);
  for (const key of ["t", window.edits++ % 2 ? "ArrowLeft" : "ArrowRight"]) {
    press(key);
    await frame();
  }
  const start = performance.now();
  press("t");
  do await frame();
  while (!says(/[Tt]hat tie/));
  return performance.now() - start;
}

const site = await serveSite({ isolated: true });
const browser = await launchChromium();
try {
  const rows = {};
  for (const link of LINKS) {
    const viewport = { width: 1440, height: 900 };
    const page = await browser.newPage({ viewport, serviceWorkers: "block" });
    await page.addInitScript(() => (window.edits = 0));
    await page.goto(`${site.url}#${link}`);
    await page.locator('.report[aria-busy="false"] .headline').waitFor();
    await page.getByRole("button", { name: "Draw", exact: true }).click();
    await page.locator(".network canvas[tabindex]").press("ArrowLeft");
    const times = [];
    while (times.length < EDITS) {
      await page.locator(".network-picture.is-still").waitFor();
      await page.waitForTimeout(1000);
      times.push(Math.round(await page.evaluate(edit)));
    }
    times.sort((a, b) => a - b);
    rows[link] = { median: times[(EDITS - 1) / 2], longest: times.at(-1) };
    await page.close();
  }
  console.table(rows);
} finally {
  await browser.close();
  await site.close();
}
