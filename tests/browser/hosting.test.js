import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { brotliCompressSync } from "node:zlib";
import { filesIn } from "../../scripts/site/seal.js";
import { assertAccessible } from "./support/access.js";
import { firstVisit, packedSize } from "./support/first-visit.js";
import { browser, openApp, screenshot } from "./support/harness.js";
import { APP, nextRelease, releasesInUse, startHost, update } from "./support/hosts.js";
import { edgeList, latestReport, setField, upload } from "./support/reports.js";
import { DIST } from "./support/site.js";

const onThreads = (page) => page.getByText("computes on 2 threads").waitFor();

test("in a subfolder without headers it gets threads by itself, and then works offline", async (t) => {
  const { site, page } = await startHost(t);
  await page.goto(`${site.url}#sample=karate&k=2`);
  await onThreads(page);
  const report = await latestReport(page);
  assert.deepEqual([report.graph.nodes, report.settings.k], [34, 2]);
  assert.deepEqual(
    site.requests.filter((path) => !path.startsWith("/courses/")),
    [],
  );

  await site.close();
  await page.goto("about:blank");
  await page.goto(`${site.url}index.html?from=bookmark#sample=karate&k=2`);
  await onThreads(page);
  assert.deepEqual(await latestReport(page), report);
  await upload(page, "offline.csv", edgeList(50));
  await latestReport(page, (report) => report.graph.nodes === 50);

  await page.goto(`${site.url}lesson/`);
  await page.locator("seed-scope").first().scrollIntoViewIfNeeded();
  await page.waitForFunction(() => document.querySelector("seed-scope").report);

  await page.goto(`${site.url}guide/`);
  await page.getByRole("navigation").getByRole("link", { name: "Hosting" }).click();
  await page.getByRole("heading", { name: "Offline use and updates" }).waitFor();
});

test("every link of the guide leads somewhere, and its pages fit a phone", async (t) => {
  const page = await openApp(t, { path: "guide/" });
  await screenshot(page, "guide");
  await assertAccessible(page, { strict: true });
  await page.setViewportSize({ width: 360, height: 740 });
  for (const file of filesIn(join(DIST, "guide")).filter((file) => file.endsWith(".html"))) {
    await page.goto(new URL(file, page.url()).href);
    const broken = await page.evaluate(async () => {
      const found = [];
      for (const link of document.querySelectorAll("main a")) {
        if (link.origin !== location.origin) continue;
        const response = await fetch(link.href);
        const isThere =
          !link.hash || (await response.text()).includes(`id="${link.hash.slice(1)}"`);
        if (!response.ok || !isThere) found.push(link.href);
      }
      return found;
    });
    assert.deepEqual(broken, [], file);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360, file);
  }
});

test("a machine with many cores gets a pool of 16", async (t) => {
  const page = await openApp(t, { path: "blank.html" });
  const threads = await page.evaluate(async () => {
    Object.defineProperty(navigator, "hardwareConcurrency", { value: 192 });
    return (await (await import("./seedscope.js")).open("a,b")).threads;
  });
  assert.equal(threads, 16);
});

for (const isolated of [true, false]) {
  const how = isolated ? "with threads" : "on one thread";
  test(`the first result ${how} downloads less than 1.5 MB with Brotli`, async (t) => {
    const { files } = await firstVisit(await browser(), isolated);
    const modules = files.filter((file) => file.subarray(0, 4).toString() === "\0asm");
    assert.equal(modules.length, 2, "the page, and one engine");
    const bytes = packedSize(files, brotliCompressSync);
    t.diagnostic(`${bytes} bytes`);
    assert.ok(bytes < 1.5e6, `${bytes} bytes`);
  });
}

test("the service worker never reloads a page on which work has begun", async (t) => {
  const { site, page } = await startHost(t);
  await page.addInitScript(() =>
    addEventListener("DOMContentLoaded", () => dispatchEvent(new Event("pointerdown"))),
  );
  let loads = 0;
  page.on("load", () => loads++);
  await page.goto(site.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await setField(page, "Number of seeds", 2);
  const report = await latestReport(page, (report) => report.settings.k === 2);
  await page.getByText("computes on a single thread").waitFor();
  assert.equal(loads, 1);

  await page.reload();
  await onThreads(page);
  assert.deepEqual(await latestReport(page), report);
});

test("an update never mixes two releases, and loses no work", async (t) => {
  const { settings, site, page } = await startHost(t);
  await page.goto(site.url);
  await onThreads(page);
  await latestReport(page);
  await upload(page, "mine.csv", edgeList(80));
  const report = await latestReport(page, (report) => report.graph.nodes === 80);

  const next = nextRelease(t);
  settings.root = next.root;
  const halfUploaded = [
    (path) => (path.endsWith("single/engine_bg.wasm") ? 404 : undefined),
    (path) => (/^\/(index.html)$/.test(path) ? readFileSync(join(DIST, path)) : undefined),
    (path) => (path === "/seedscope.js" ? readFileSync(join(DIST, path)) : undefined),
  ];
  for (settings.override of halfUploaded) assert.equal(await update(page), "redundant");
  settings.override = undefined;
  assert.equal(await update(page), "activated");

  // The host no longer has the old engine, which this tab needs again once its worker dies.
  await page
    .workers()
    .find((worker) => worker.url().endsWith("/worker.js"))
    .evaluate(() => close());
  await page.getByText("computes on 2 threads").waitFor({ state: "hidden" });
  await setField(page, "Number of seeds", 4);
  await latestReport(page, (report) => report.settings.k === 4);
  await setField(page, "Number of seeds", 5);
  await latestReport(page, (report) => report.settings.k === 5);
  assert.deepEqual(await releasesInUse(page), [APP]);

  await page.reload();
  assert.deepEqual(await latestReport(page), report);
  assert.deepEqual(await releasesInUse(page), [next.app]);
});

test("the policy stops foreign scripts even where the host sets no header", async (t) => {
  const { site, page } = await startHost(t);
  page.context().removeAllListeners("console");
  await page.goto(site.url);
  const blocked = await page.evaluate(() => {
    const violation = new Promise((resolve) =>
      addEventListener("securitypolicyviolation", resolve),
    );
    document.body.append(
      Object.assign(document.createElement("script"), { text: "window.ran = true" }),
    );
    return violation.then(({ blockedURI }) => [blockedURI, "ran" in window]);
  });
  assert.deepEqual(blocked, ["inline", false]);
});
