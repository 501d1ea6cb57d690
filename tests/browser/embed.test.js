import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { chromium } from "playwright-core";
import { assertAccessible } from "./support/access.js";
import {
  downloaded,
  newPage,
  recordReports,
  screenshot,
  startSite,
  temporaryFolder,
  VIEWPORTS,
} from "./support/harness.js";
import { embed } from "./support/page.js";
import { edgeList, expectedReport, latestReport, setField, upload } from "./support/reports.js";
import { chromiumOptions, ROOT } from "./support/site.js";

const EDGES = edgeList(60);
const EXPLAINED = { command: "explain", seeds: "n0,n1,n9", steps: 3 };
const TALL = '<div style="height:3000px"></div>';

/** The app, and on another site a course page without headers, whose body `show` sets. */
async function twoSites(t, { isolated = false, appHeaders, ...settings } = {}) {
  const files = { "/net.csv": EDGES };
  const app = await startSite(t, {
    isolated,
    ...(appHeaders && { headers: appHeaders }),
    override: (path) => files[path],
  });
  const pages = { "/data/net.csv": EDGES };
  const course = await startSite(t, { isolated: false, override: (path) => pages[path] ?? 404 });
  const courseUrl = course.url.replace("localhost", "127.0.0.1");
  const page = await newPage(t, { origins: [app.url, courseUrl], ...settings });
  await page.addInitScript(() =>
    Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }),
  );
  const show = async (body, on = page) => {
    pages["/week1.html"] = `<!doctype html><html lang=en><meta charset=utf-8><title>Week 1</title>
      <meta name=viewport content="width=device-width"><link rel=icon href=data:,>
      <script>results = []; addEventListener("result", (event) => results.push(event.detail))</script>${body}`;
    await on.goto(`${courseUrl}week1.html`);
  };
  const script = `<script ${isolated || appHeaders ? 'type="module"' : "defer"} src="${app.url}embed.js"></script>`;
  return { app, courseUrl, page, show, script };
}

async function frameOf(page, at = 0) {
  const element = page.locator("iframe[src]").nth(at);
  await element.contentFrame().getByRole("main").waitFor();
  return (await element.elementHandle()).contentFrame();
}

async function results(page, count = 1) {
  await page.waitForFunction((count) => window.results.length >= count, count);
  return page.evaluate(() => window.results);
}

for (const isolated of [true, false]) {
  const threads = isolated ? "2 threads" : "1 thread";
  const how = `across origins ${isolated ? "with" : "without"} headers, on ${threads}`;

  test(`a plain frame works ${how}`, async (t) => {
    const { app, page, show } = await twoSites(t, { isolated });
    await show(
      `<iframe width=700 height=450 src="${app.url}#src=net.csv&seeds=n0,n1,n9&steps=3&theme=dark"></iframe>`,
    );
    const frame = await frameOf(page);
    assert.deepEqual(await latestReport(frame), expectedReport(EDGES, EXPLAINED));
    await frame.getByText(threads).waitFor();
    assert.equal(await frame.getAttribute("html", "data-theme"), "dark");

    const opened = page.context().waitForEvent("page");
    await frame.getByRole("link", { name: "Open in Seedscope" }).click();
    const full = await opened;
    await full.getByRole("button", { name: "Share" }).waitFor();
    assert.deepEqual(await latestReport(full), await latestReport(frame));
  });

  test(`the element works ${how}`, async (t) => {
    const { page, show, script } = await twoSites(t, { isolated });
    const indented = EDGES.replace(/^/gm, "      ");
    await show(
      `${script}<seed-scope id=one class=wide k=2 method=degree rng-seed=5>\n${indented}</seed-scope>`,
    );
    const options = { command: "select", k: 2, method: "degree", rng_seed: 5 };
    assert.deepEqual(await results(page), [expectedReport(EDGES, options)]);
    const frame = await frameOf(page);
    await frame.getByText(threads).waitFor();

    await setField(frame, "Number of seeds", 3);
    assert.deepEqual((await results(page, 2))[1], expectedReport(EDGES, { ...options, k: 3 }));
    await page.evaluate(() => document.querySelector("#one").setAttribute("model", "lt"));
    assert.deepEqual(
      (await results(page, 3))[2],
      expectedReport(EDGES, { ...options, model: "lt" }),
    );
  });
}

test("a module script needs only the CORS header, and src may be on the course's own site", async (t) => {
  const { page, show, script } = await twoSites(t, {
    appHeaders: { "Access-Control-Allow-Origin": "*" },
  });
  await show(`${script}<seed-scope src="data/net.csv" seeds="n0,n1,n9" steps=3></seed-scope>`);
  assert.deepEqual(await results(page), [expectedReport(EDGES, EXPLAINED)]);
});

test("attributes carry a campaign, switches and names one to a line", async (t) => {
  const { page, show, script } = await twoSites(t);
  await show(`${script}<seed-scope sample=district cost=cost budget=210 eligible="leader=yes" fair runs=512
    barred="Market 1\nMarket 2" view=roster></seed-scope>`);
  const [{ settings, cost, roster, groups }] = await results(page);
  assert.deepEqual([settings.fair, settings.barred], [true, ["Market 1", "Market 2"]]);
  assert.ok(cost === 210 && roster.every(({ columns }) => columns.leader === "yes"));
  assert.ok(
    groups.every(({ seeds }) => seeds === 1),
    JSON.stringify(groups),
  );
});

test("the element finds its folder though that has .js in its name", async (t) => {
  const app = await startSite(t, { base: "/graphs.js/v1.json/" });
  const { show, courseUrl } = await twoSites(t);
  const page = await newPage(t, { origins: [app.url, courseUrl] });
  await show(
    `<script type=module src="${app.url}embed.js?v=1.js"></script><seed-scope sample=karate view=findings></seed-scope>`,
    page,
  );
  assert.equal((await results(page))[0].graph.nodes, 34);
});

test("the documented sandbox lets links and downloads out, and a stricter one has a way round", async (t) => {
  const { app, page, show } = await twoSites(t, { isolated: true });
  const [, recipe] = readFileSync(join(ROOT, "docs/embedding.md"), "utf8").match(/sandbox="(.*)"/);
  const enter = async (attribute) => {
    await show(
      `<iframe ${attribute} width=700 height=450 src="${app.url}#sample=karate&view=findings&controls=export"></iframe>`,
    );
    const frame = await frameOf(page);
    await latestReport(frame);
    await frame.getByLabel("Export", { exact: true }).click();
    return [frame, () => frame.getByRole("button", { name: "Seeds as CSV" }).click()];
  };
  let [frame, save] = await enter("");
  const { bytes } = await downloaded(page, save);
  assert.equal(await frame.locator(".detour").count(), 0);

  [frame, save] = await enter(`sandbox="${recipe}"`);
  assert.deepEqual((await downloaded(page, save)).bytes, bytes);
  const opened = page.context().waitForEvent("page");
  await frame.getByRole("link", { name: "Open in Seedscope" }).click();
  const full = await opened;
  assert.deepEqual(await latestReport(full), await latestReport(frame));
  const address = full.url();
  await full.close();

  [frame, save] = await enter('sandbox="allow-scripts allow-same-origin"');
  await save();
  const text = (name) => frame.getByRole("textbox", { name }).inputValue();
  assert.equal(
    await text("The file's contents"),
    new TextDecoder().decode(bytes).replaceAll("\r", ""),
  );
  await screenshot(page, "embed-detour");
  await frame.getByRole("link", { name: "Open in Seedscope" }).click();
  await frame.getByText("Did Seedscope not open?").waitFor();
  assert.equal(await text("The full app's address"), address);
});

test("both embeds work in a browser that refuses storage and service workers", async (t) => {
  const { app, show, script } = await twoSites(t);
  const profile = temporaryFolder(t);
  mkdirSync(join(profile, "Default"));
  const blockAll = { profile: { default_content_setting_values: { cookies: 2 } } };
  writeFileSync(join(profile, "Default/Preferences"), JSON.stringify(blockAll));
  const context = await chromium.launchPersistentContext(profile, chromiumOptions());
  try {
    await recordReports(context);
    const page = await context.newPage();
    await show(
      `<iframe src="${app.url}#sample=karate"></iframe>${script}<seed-scope sample=karate></seed-scope>`,
      page,
    );
    const frame = await frameOf(page);
    assert.deepEqual(await results(page), [await latestReport(frame)]);
    await assert.rejects(
      frame.evaluate(() => localStorage.length),
      /SecurityError/,
    );
    await assert.rejects(
      frame.evaluate(() => navigator.serviceWorker.register("sw.js")),
      /denied/,
    );

    await page.goto(app.url);
    await latestReport(page);
    await upload(page, "mine.csv", EDGES);
    await page.getByRole("alert").getByText("will not keep your network").waitFor();
  } finally {
    await context.close();
  }
});

test("the element starts only in view, and sizes itself to what it shows", async (t) => {
  const { app, page, show, script } = await twoSites(t);
  await show(`${script}<seed-scope sample=karate view=findings controls=none></seed-scope>${TALL}
    <seed-scope sample=karate view=findings,table,pairs controls=none></seed-scope>`);
  await results(page);
  assert.equal(app.requests.filter((path) => path === "/").length, 1);

  await page.locator("seed-scope").last().scrollIntoViewIfNeeded();
  await results(page, 2);
  const frames = [await frameOf(page, 0), await frameOf(page, 1)];
  await frames[1].waitForFunction(
    () => innerHeight > 600 && Math.abs(innerHeight - document.body.offsetHeight) <= 1,
  );
  await page.locator("seed-scope").first().scrollIntoViewIfNeeded();
  await frames[0].waitForFunction(
    () => innerHeight < 450 && Math.abs(innerHeight - document.body.offsetHeight) <= 1,
  );
  assert.equal(await frames[0].locator("input, select, canvas").count(), 0);
});

test("five embeds start one thread pool between them", async (t) => {
  const { app, page, show, script } = await twoSites(t, {
    isolated: true,
    viewport: { width: 800, height: 2500 },
  });
  const plain = `<iframe width=700 src="${app.url}#sample=karate&view=findings"></iframe>`;
  await show(
    script + "<seed-scope sample=karate view=findings></seed-scope>".repeat(3) + plain.repeat(2),
  );
  const engines = [];
  for (let at = 0; at < 5; at++) {
    const frame = await frameOf(page, at);
    await latestReport(frame);
    engines.push(await frame.getByText(/^\d threads?$/).textContent());
  }
  assert.deepEqual(engines.sort(), [...Array(4).fill("1 thread"), "2 threads"]);
});

for (const [size, viewport] of Object.entries({
  "700 x 450": VIEWPORTS.embed,
  "a phone's size": VIEWPORTS.phone,
})) {
  test(`at ${size} an embed fits, passes axe, and lets the page scroll`, async (t) => {
    const { app, page, show } = await twoSites(t, { viewport });
    await show(
      `<body style="margin:0"><iframe title=Seedscope style="width:100%;height:450px;border:0" src="${app.url}"></iframe>${TALL}`,
    );
    const frame = await frameOf(page);
    await latestReport(frame);
    const overflow = await frame.evaluate(() => {
      const { scrollWidth, scrollHeight } = document.documentElement;
      return [scrollWidth - innerWidth, scrollHeight - innerHeight];
    });
    assert.deepEqual(overflow, [0, 0]);
    await assertAccessible(page);

    const network = frame.getByRole("region", { name: "Network view" }).locator("canvas").first();
    assert.match(
      await network.evaluate(
        (canvas) =>
          getComputedStyle(canvas.closest(".stage").querySelector("[tabindex]")).touchAction,
      ),
      /pan-y|auto|manipulation/,
    );
    const box = await network.boundingBox();
    await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
    for (let turns = 0; (await page.evaluate(() => scrollY)) === 0; turns++) {
      assert.ok(turns < 200, "the wheel never reached the page");
      await page.mouse.move(box.x + 20 + 40 * (turns % 2), box.y + box.height / 2);
      await page.mouse.wheel(0, 300);
    }
  });
}

test("a src that fails says what to do", async (t) => {
  const { app, courseUrl, page, show, script } = await twoSites(t);
  const cases = [
    [
      `<iframe src="${app.url}#src=gone.csv"></iframe>`,
      /gone.csv was not found.*Check the address/,
    ],
    [`<seed-scope src="lost.csv"></seed-scope>`, /lost.csv was not found/],
    [
      `<iframe src="${app.url}#src=${courseUrl}data/net.csv"></iframe>`,
      /CORS.*Access-Control-Allow-Origin/,
    ],
    [
      `<iframe src="${app.url}#src=net.csv&max_bytes=100"></iframe>`,
      /too large: more than 100 bytes/,
    ],
    [`<seed-scope>a,b,0.5\nc,d,high</seed-scope>`, /line 2/i],
    [`<seed-scope sample=karate stpes=2></seed-scope>`, /Did you mean "steps"/],
  ];
  for (const [body, message] of cases) {
    await show(script + body);
    await (await frameOf(page)).getByRole("alert").getByText(message).waitFor();
  }
});

test("frame and element listen only to each other, and a visitor's file stays theirs", async (t) => {
  const { app, page, show, script } = await twoSites(t);
  await show(`<iframe src="${app.url}blank.html"></iframe>${script}<seed-scope sample=karate controls=network></seed-scope>
    <iframe name=waiting src="${app.url}?element#seeds=a"></iframe>`);
  await results(page);
  const sibling = page.frame({ url: /blank/ });
  await page.frame("waiting").getByRole("main").waitFor();
  await sibling.evaluate(() => {
    parent.postMessage({ seedscope: "result", report: "from a sibling" }, "*");
    parent.frames.waiting.postMessage({ seedscope: "host", text: "a,b", files: [] }, "*");
  });
  await page.evaluate(() =>
    window.waiting.postMessage({ seedscope: "host", text: "a,b\nb,c", files: [] }, "*"),
  );
  assert.equal((await latestReport(page.frame("waiting"))).graph.nodes, 3);

  const frame = page.frame({ url: /karate/ });
  await upload(frame, "private.csv", EDGES);
  await latestReport(frame, (report) => report.graph.nodes === 60);
  await frame.getByLabel("Network", { exact: true }).selectOption("les-miserables");
  assert.deepEqual(
    (await results(page, 2)).map((report) => report.graph.nodes),
    [34, 77],
  );
});

for (const isolated of [true, false]) {
  test(`the dialog previews, and its code works as pasted, ${isolated ? "with" : "without"} headers`, async (t) => {
    const { app, page, show } = await twoSites(t, { isolated });
    const edges = `${EDGES}"<b>x</b> & ""y""",n0,0.9\n`;
    await page.goto(app.url);
    await latestReport(page);
    await upload(page, "class.csv", edges);
    const report = await latestReport(page, (report) => report.graph.nodes === 61);

    await embed(page);
    const dialog = page.getByRole("dialog", { name: "Embed" });
    const code = (name) => dialog.getByRole("textbox", { name }).inputValue();
    assert.equal(await code("Frame"), "");
    await dialog.getByLabel("Put it into the code").check();
    const preview = dialog.getByTitle("Preview").contentFrame();
    await preview.getByRole("region", { name: "Findings" }).waitFor();
    await dialog.getByLabel("The table of seeds").check();
    await preview.getByRole("table", { name: "The seeds" }).waitFor();
    await assertAccessible(page, { within: ".embed-dialog" });

    const [frameCode, elementCode] = [await code("Frame"), await code("Element")];
    assert.equal(elementCode.includes('type="module"'), isolated);
    await show(elementCode + frameCode);
    assert.deepEqual(await results(page), [report]);
    await page.locator("body > iframe").scrollIntoViewIfNeeded();
    await page
      .locator("body > iframe")
      .contentFrame()
      .getByRole("table", { name: "The seeds" })
      .waitFor();
    assert.deepEqual(await latestReport(page.frame({ url: /data=/ })), report);
  });
}
