// The site without its host, and while the host gets a new release.

import assert from "node:assert/strict";
import { test } from "node:test";
import { HEADERS } from "../../scripts/site/headers.js";
import { APP, nextRelease, releasesInUse, startHost, stored, update } from "./support/hosts.js";
import { button } from "./support/page.js";
import { edgeList, latestReport, setField, upload } from "./support/reports.js";

/** One visit to `path`, which lasts until the site is stored. */
async function visit(t, path = "#sample=karate") {
  const host = await startHost(t, { headers: HEADERS });
  await host.page.goto(host.site.url + path);
  await stored(host.page);
  return host;
}

/** Loads an address afresh, even if only its fragment is new. */
async function follow(page, address) {
  await page.goto("about:blank");
  await page.goto(address);
}

/** Opens a file, and gives its report. */
async function openOwn(page, nodes) {
  await upload(page, `own-${nodes}.csv`, edgeList(nodes));
  return latestReport(page, (report) => report.graph.nodes === nodes);
}

const keptReleases = (page) => page.evaluate(async () => (await caches.keys()).length);

test("offline, a reload and a bare address both bring back one's own file", async (t) => {
  const { site, page } = await visit(t);
  await openOwn(page, 60);
  await setField(page, "Number of seeds", 2);
  const report = await latestReport(page, (report) => report.settings.k === 2);
  await site.close();

  await page.reload();
  assert.deepEqual(await latestReport(page), report);
  await follow(page, site.url);
  assert.deepEqual(await latestReport(page), report);
});

test("offline, what the one visit never used works too", async (t) => {
  const { site, page } = await visit(t);
  await site.close();

  await follow(page, `${site.url}#sample=karate&k=1&challenge`);
  await page.getByText("Pick 1 seed").waitFor();
  await follow(page, `${site.url}#sample=karate&view=present`);
  await page.locator(".presenting-head").getByText("Tell these").waitFor();
  await follow(page, `${site.url}#sample=karate&k=2&method=auto`);
  assert.equal((await latestReport(page)).settings.method, "auto");

  await openOwn(page, 40);
  await button(page, "Share").click();
  await button(page, "Embed").click();
  await page.getByRole("dialog").getByLabel("Put it into the code.").check();
  await page.frameLocator("iframe").getByText("Tell these").first().waitFor();

  // The engine without threads.
  const threads = await page.evaluate(async () => {
    return (await (await import("./seedscope.js")).open("a,b", { threads: 1 })).threads;
  });
  assert.equal(threads, 1);
});

for (const first of ["lesson/", "guide/"]) {
  test(`a visit to ${first} alone keeps the lesson, the guide and the app`, async (t) => {
    const { site, page } = await visit(t, first);
    await site.close();

    await page.goto(`${site.url}lesson?theme=dark`);
    assert.equal(page.url(), `${site.url}lesson/?theme=dark`);
    // This part's network is a file beside the lesson.
    await page.locator("#indices seed-scope").first().scrollIntoViewIfNeeded();
    await page.waitForFunction(() => document.querySelector("#indices seed-scope").report);
    await page.goto(`${site.url}guide/hosting`);
    await page.getByRole("heading", { name: "Offline use and updates" }).waitFor();
    await page.goto(`${site.url}#sample=karate`);
    assert.equal((await latestReport(page)).graph.nodes, 34);
  });
}

test("the first visit after a deploy is whole and old, and the next is whole and new", async (t) => {
  const { settings, site, page } = await visit(t);
  const report = await openOwn(page, 60);
  const address = page.url();
  await page.goto("about:blank");
  const next = nextRelease(t);
  settings.root = next.root;

  await page.addInitScript(() => {
    navigator.serviceWorker?.addEventListener("controllerchange", () => (window.isUpdated = true));
  });
  await page.goto(address);
  assert.deepEqual(await latestReport(page), report);
  await page.waitForFunction(() => window.isUpdated);
  const other = await openOwn(page, 30);
  assert.deepEqual(await releasesInUse(page), [APP]);

  await site.close();
  await page.reload();
  assert.deepEqual(await latestReport(page), other);
  assert.deepEqual(await releasesInUse(page), [next.app]);
});

test("a tab outlasts any number of deploys, and its release goes once it is closed", async (t) => {
  const { settings, page } = await visit(t);
  const deploy = async () => {
    settings.root = nextRelease(t).root;
    assert.equal(await update(page), "activated");
  };
  for (let count = 0; count < 3; count++) await deploy();
  // Only now does it need its reader.
  await openOwn(page, 30);
  assert.deepEqual(await releasesInUse(page), [APP]);
  assert.equal(await keptReleases(page), 4);

  await page.reload();
  await latestReport(page);
  await deploy();
  assert.equal(await keptReleases(page), 3);
});

test("a copy that another program on the host has deleted is stored again", async (t) => {
  const { site, page } = await visit(t, "guide/");
  const files = () =>
    page.evaluate(async () => {
      const [name] = await caches.keys();
      return name ? (await (await caches.open(name)).keys()).length : 0;
    });
  const all = await files();
  await page.evaluate(async () => caches.delete((await caches.keys())[0]));
  await page.reload();
  for (const end = Date.now() + 60_000; (await files()) < all; await page.waitForTimeout(100)) {
    assert.ok(Date.now() < end, "the site was not stored again");
  }

  await site.close();
  await page.goto(`${site.url}#sample=karate`);
  assert.equal((await latestReport(page)).graph.nodes, 34);
});
