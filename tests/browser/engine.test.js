import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { browser, dataFile, newPage, openApp, startSite } from "./support/harness.js";
import { headline, shown } from "./support/page.js";
import {
  edgeList,
  expectedReport,
  latestReport,
  setField,
  SIM,
  SIM_LINK,
  upload,
} from "./support/reports.js";
import { DIST } from "./support/site.js";

const EDGES = edgeList(600);

const isOurs = (report) => report.graph.nodes === 600;

/** Opens the page on a machine of two cores, whatever this one has. */
async function openOnTwoCores(t, { allowErrors, ...settings }) {
  const site = await startSite(t, settings);
  const page = await newPage(t, { origins: [site.url], allowErrors });
  await page.addInitScript(() =>
    Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }),
  );
  await page.goto(site.url + SIM_LINK);
  return page;
}

/** Each worker thread's ticks of processor time, oldest first, from Linux's own account. */
async function workerTicks() {
  const session = await (await browser()).newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const read = (how, path, ...more) => {
    try {
      return how(path, ...more);
    } catch {
      return ""; // It has just ended.
    }
  };
  const stats = processInfo
    .filter(({ type }) => type === "renderer")
    .flatMap(({ id }) =>
      [...read(readdirSync, `/proc/${id}/task`)].map((thread) => `/proc/${id}/task/${thread}/stat`),
    )
    .map((path) => read(readFileSync, path, "utf8"))
    .filter((stat) => stat.includes("(DedicatedWorker"))
    .map((stat) => [parseInt(stat), ...stat.split(") ")[1].split(" ").map(Number)]);
  const [ID, USER_TIME, START_TIME] = [0, 12, 20];
  stats.sort((a, b) => a[START_TIME] - b[START_TIME] || a[ID] - b[ID]);
  return new Map(stats.map((stat) => [stat[ID], stat[USER_TIME]]));
}

/** Checks the headline and the table of seeds against a report, to the digits that they show. */
async function assertShown(page, report) {
  const agrees = (text, value) => {
    const digits = text.match(/[\d,]+(\.\d+)?/)[0].replaceAll(",", "");
    const unit = 10 ** -(digits.split(".")[1]?.length ?? 0);
    const scale = text.includes("%") ? 100 : 1;
    assert.ok(Math.abs(digits - value * scale) <= unit * 0.5001, `${text} is not ${value}`);
  };
  const table = (await shown(page, "The seeds")).getByRole("table");
  await table.getByText(report.seeds[0].node, { exact: true }).waitFor();
  agrees(await headline(page), report.spread.value);

  const rows = await table.evaluate((table) =>
    [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent.trim())),
  );
  const columns = {
    Alone: "alone",
    Shapley: "shapley",
    Marginal: "marginal",
    "First-order": "first_order",
    Total: "total",
  };
  for (const seed of report.seeds) {
    const row = rows.find((cells) => cells[0] === seed.node);
    for (const [heading, field] of Object.entries(columns)) {
      agrees(row[rows[0].findIndex((text) => text.startsWith(heading))], seed[field].value);
    }
  }
}

for (const isolated of [true, false]) {
  const how = isolated ? "on the pool's threads" : "on a single thread";

  test(`an uploaded file gets the command line's figures, ${how}`, async (t) => {
    const page = await openOnTwoCores(t, { isolated });
    await page
      .getByText(isolated ? "computes on 2 threads" : "computes on a single thread")
      .waitFor();
    assert.equal(await page.evaluate(() => crossOriginIsolated), isolated);
    await latestReport(page);
    await upload(page, "network.csv", EDGES);
    const report = await latestReport(page, isOurs);
    assert.deepEqual(report, expectedReport(EDGES, SIM));
    await assertShown(page, report);
  });

  test(`the work is really done ${how}`, async (t) => {
    if (process.platform !== "linux") return t.skip("threads are told apart through /proc");
    const page = await openOnTwoCores(t, { isolated });
    await latestReport(page);
    // Without the network's picture, the engine's worker has no layout to work on.
    await page.evaluate(() => (location.hash += "&k=2&runs=64&view=findings"));
    await latestReport(page, (report) => report.seeds.length === 2);
    await upload(page, "network.csv", edgeList(4000));
    await latestReport(page, (report) => report.graph.nodes === 4000);
    const before = await workerTicks();
    await page.getByText("Advanced").click();
    await setField(page, "Runs", 40_000);
    await latestReport(page, (report) => report.settings.runs >= 40_000);
    const spent = [...(await workerTicks())].map(
      ([thread, ticks]) => ticks - (before.get(thread) ?? 0),
    );
    const sum = (ticks) => ticks.reduce((a, b) => a + b);
    // The engine's own worker is the oldest. It takes one half of the work, and the pool the other.
    const [, ...pool] = spent;
    assert.equal(pool.length, isolated ? 2 : 0);
    const share = (isolated ? sum(pool) : spent[0]) / sum(spent);
    assert.ok(share > 0.25, `ticks by thread: ${spent}`);
  });
}

test("CiteSeer shows the prototype's figures", async (t) => {
  const file = dataFile(t, "graphs/citeseer.csv");
  if (!file) return;
  const page = await openApp(t, { path: SIM_LINK });
  await latestReport(page);
  await upload(page, "network.csv", readFileSync(file));
  const report = await latestReport(page, (report) => report.graph.nodes > 2000);
  assert.deepEqual(report.baseline.nodes, ["1422", "582", "1214", "2782", "1943"]);
  assert.ok(Math.abs(report.baseline.spread.value / 602 - 1) < 0.01);
  assert.ok(Math.abs(report.spread.value / 687 - 1) < 0.01);
  await assertShown(page, report);
});

test("a dead worker is replaced, with the file and the settings kept", async (t) => {
  const page = await openOnTwoCores(t, {});
  await latestReport(page);
  await upload(page, "network.csv", EDGES);
  await latestReport(page, isOurs);

  await page
    .workers()
    .find((worker) => worker.url().endsWith("/worker.js"))
    .evaluate(() => close());
  await page.getByText("computes on 2 threads").waitFor({ state: "hidden" });
  await setField(page, "Number of seeds", 3);
  const report = await latestReport(page, (report) => report.settings.k === 3);
  assert.deepEqual(report, expectedReport(EDGES, { ...SIM, k: 3 }));
  await page.getByText("computes on 2 threads").waitFor();
});

test("a worker's script that fails to load once does not cost the threads", async (t) => {
  let asked = 0;
  const override = (path) => (path.endsWith("/engine/worker.js") && !asked++ ? 404 : undefined);
  const page = await openOnTwoCores(t, { override, allowErrors: true });
  await latestReport(page);
  assert.ok(asked > 1);
  assert.match(await page.locator(".engine").textContent(), /computes on 2 threads/);
});

/** Serves the threaded engine with another limit on its memory, in pages of 64 KB. */
function withMemory(pages) {
  return (path) => {
    if (!path.endsWith("/threads/engine.js")) return undefined;
    const code = readFileSync(join(DIST, path), "utf8");
    assert.match(code, /maximum:65536/);
    return code.replace("maximum:65536", `maximum:${pages}`);
  };
}

test("running out of memory ends in a message, and the earlier network serves on", async (t) => {
  const page = await openOnTwoCores(t, { override: withMemory(400), allowErrors: true });
  await latestReport(page);
  await upload(page, "network.csv", EDGES);
  await latestReport(page, isOurs);

  await upload(page, "large.csv", edgeList(250_000));
  await page.getByRole("alert").getByText("ran out of memory").first().waitFor();
  await setField(page, "Number of seeds", 2);
  const report = await latestReport(page, (report) => report.settings.k === 2);
  assert.deepEqual(report, expectedReport(EDGES, { ...SIM, k: 2 }));
});

test("an analysis that runs out of memory rejects, and the network is opened again", async (t) => {
  const site = await startSite(t, { override: withMemory(500) });
  const page = await newPage(t, { origins: [site.url], allowErrors: true });
  await page.goto(`${site.url}blank.html`);
  const outcome = await page.evaluate(async (edges) => {
    const network = await (await import("./seedscope.js")).open(edges, { threads: 2 });
    const seeds = Array.from({ length: 256 }, (_, at) => `n${at}`);
    const { kind, message } = await network
      .analyze({ command: "explain", seeds })
      .catch((error) => error);
    return { kind, message, next: await network.analyze({ command: "inspect" }) };
  }, edgeList(30_000));
  assert.equal(outcome.kind, "crashed");
  assert.match(outcome.message, /ran out of memory/);
  assert.equal(outcome.next.graph.nodes, 30_000);
});

test("a thread of the pool that dies tells of it, though the engine is left waiting", async (t) => {
  const override = (path) => {
    if (!path.endsWith("/crash.js")) return undefined;
    const code = readFileSync(join(DIST, path), "utf8").replace(
      "function watchThread",
      "function watch",
    );
    return `${code} export function watchThread(name) { watch(name); throw new Error("staged"); }`;
  };
  const site = await startSite(t, { override });
  const page = await newPage(t, { origins: [site.url], allowErrors: true });
  await page.goto(`${site.url}blank.html`);
  const warned = page.waitForEvent("console", (message) => message.text().includes("goes on with"));
  const threads = await page.evaluate(async () => {
    return (await (await import("./seedscope.js")).open("a,b", { threads: 2 })).threads;
  });
  assert.match((await warned).text(), /The engine stopped \(staged\)/);
  assert.equal(threads, 1);
});

test("a pool whose threads never start gives way to the single engine", async (t) => {
  // The helper is fetched once to be imported, and then once for each thread to run.
  let fetched = 0;
  const override = (path) => (path.includes("workerHelpers") && fetched++ > 0 ? "" : undefined);
  const page = await openOnTwoCores(t, { override });
  await page.getByText("computes on a single thread").waitFor();
  await latestReport(page);
  assert.ok(fetched > 1 && (await page.evaluate(() => crossOriginIsolated)));
});

test("a refused shared memory gives way to the single engine", async (t) => {
  const page = await openOnTwoCores(t, { override: withMemory(1) });
  await page.getByText("computes on a single thread").waitFor();
  await latestReport(page);
});

test("an engine that cannot be loaded is reported", async (t) => {
  const override = (path) => (path.endsWith("engine_bg.wasm") ? 404 : undefined);
  const page = await openOnTwoCores(t, { override });
  await page.getByRole("alert").getByText("The engine could not start").first().waitFor();
});
