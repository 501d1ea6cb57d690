// The longest tasks on the page's own thread while a network loads and is analysed.
//
//   scripts/build && node benches/main-thread.js FILE [SEEDS]
//
// A task's time is its CPU time in Chromium's trace. That leaves out the wait for a software
// renderer, which draws in another process; the time on the clock stands beside it.

import { launchChromium, serveSite } from "../tests/browser/support/site.js";

const LIMIT_MS = 100;
const [file, seeds = "5"] = process.argv.slice(2);
if (!file) {
  console.error("Give a network's file: node benches/main-thread.js FILE [SEEDS]");
  process.exit(2);
}

const site = await serveSite({ isolated: true });
const browser = await launchChromium();
try {
  const page = await browser.newPage({
    viewport: { width: 1440, height: 900 },
    serviceWorkers: "block",
  });
  page.setDefaultTimeout(300_000);
  const settled = () => page.locator('.report[aria-busy="false"] .headline').waitFor();
  await page.goto(site.url);
  await settled();
  await page.getByLabel("Number of seeds").fill(seeds);
  await page.keyboard.press("Enter");
  await settled();

  await browser.startTracing(page, { categories: ["toplevel", "blink.user_timing"] });
  await page.evaluate(() => performance.mark("opening"));
  await page.getByLabel("Network file", { exact: true }).setInputFiles(file);
  await settled();
  await page.locator(".network-picture.is-still").waitFor();
  const headline = await page.locator(".headline").textContent();
  const { traceEvents } = JSON.parse(await browser.stopTracing());

  const { pid, tid } = traceEvents.find((event) => event.name === "opening");
  const tasks = traceEvents.filter(
    (e) => e.pid === pid && e.tid === tid && e.name.endsWith("RunTask") && e.tdur,
  );
  tasks.sort((a, b) => b.tdur - a.tdur);
  const ms = (microseconds) => Math.round(microseconds / 1000);
  console.log(`${headline}; the longest of ${tasks.length} tasks:`);
  console.table(
    tasks.slice(0, 5).map((task) => ({ "CPU, ms": ms(task.tdur), "clock, ms": ms(task.dur) })),
  );
  process.exitCode = ms(tasks[0].tdur) > LIMIT_MS ? 1 : 0;
} finally {
  await browser.close();
  await site.close();
}
