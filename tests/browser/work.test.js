// The user's work is never lost or changed in silence.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertAccessible } from "./support/access.js";
import { downloaded, openApp, screenshot, VIEWPORTS } from "./support/harness.js";
import * as user from "./support/page.js";
import { latestReport } from "./support/reports.js";
import { ROOT } from "./support/site.js";
import { untilStored, writeStorage } from "./support/storage.js";
import { file, give, PEOPLE, planned, TIES, told, value } from "./support/work.js";

const { button, field, region, said } = user;

test("those who refused stay barred in an edited file, also after a reload", async (t) => {
  const page = await planned(t);
  await give(page, file("ties.csv", `${TIES}Bo,Cy\n`));
  assert.match(await told(page), /an edited copy of "ties.csv".*node table "nodes.csv"/);
  assert.deepEqual(
    [await value(page, "Barred nodes"), await value(page, "Fixed seeds")],
    ["Ann,Ed", "Bo"],
  );
  await assertAccessible(page);
  await screenshot(page, "work-edited-copy");

  await give(
    page,
    file("ties v3.csv", TIES.replaceAll("Ed,", "Gus,").replace("Di,Ed", "Di,Flo")),
    file("nodes.csv", PEOPLE.replace(/Ed,.*\n/, "")),
  );
  assert.match(await told(page), /Ed is not in this network/);
  assert.ok(!(await user.seeds(page)).includes("Ann"));

  await untilStored(page, "v3");
  const later = await page.context().newPage();
  await later.goto(new URL("#sample=karate", page.url()).href);
  await latestReport(later);
  await give(later, file("ties v3.csv", `${TIES}Ed,Jo\n`));
  assert.equal(await value(later, "Barred nodes"), "Ann,Ed");
  const { settings } = await latestReport(later, (report) => report.graph.nodes < 34);
  assert.deepEqual(settings.barred, ["Ann", "Ed"]);

  await user.press(later, "Start afresh");
  assert.match(await told(later), /Ann and Ed are barred in your latest work/);
  assert.equal(await value(later, "Barred nodes"), "");
});

test("a file opened again is read as before, with its node table", async (t) => {
  const page = await planned(t);
  await user.press(page, "One way");
  await user.press(page, "Reverse");
  const report = await latestReport(page);
  await user.choose(page, "Network", "Zachary's karate club");
  await give(page, file("ties.csv", TIES));
  assert.deepEqual(await latestReport(page), report);
});

test("Undo and Redo step across samples, wrong files and readings", async (t) => {
  const page = await planned(t);
  const reports = [await latestReport(page)];
  for (const step of [
    () => user.press(page, "One way"),
    () => user.choose(page, "Network", "Zachary's karate club"),
    () => user.enter(page, "Number of seeds", 2),
    () => give(page, file("wrong.csv", "x,y\ny,z\nz,w\nw,v\nv,u\n")),
  ]) {
    await step();
    reports.push(await latestReport(page));
  }
  for (const report of reports.slice(0, -1).reverse()) {
    await user.press(page, "Undo");
    assert.deepEqual(await latestReport(page), report);
  }
  for (let step = 0; step < 4; step++) await page.keyboard.press("Control+Shift+Z");
  await user.settled(page);
  assert.deepEqual(await latestReport(page), reports[4]);

  await user.choose(page, "Network", "ties.csv");
  assert.deepEqual(await latestReport(page), reports[1]);
});

test("Ctrl+Z takes back a tick, and leaves what was typed earlier", async (t) => {
  const page = await user.openResult(t, { path: "#sample=district" });
  await user.enter(page, "Number of seeds", 7);
  await field(page, "Fair to all groups").check();
  await page.keyboard.press("Control+z");
  await user.settled(page);
  assert.equal(await field(page, "Fair to all groups").isChecked(), false);
  assert.equal(await value(page, "Number of seeds"), "7");

  await field(page, "Number of seeds").pressSequentially("1");
  await page.keyboard.press("Control+z");
  assert.match(page.url(), /k=7/);
  assert.equal(await value(page, "Number of seeds"), "7");
});

test("a roster waits for the current work, or is refused", async (t) => {
  const page = await user.openResult(t, { path: "#sample=district" });
  const [first, second] = (await latestReport(page)).roster.map(({ node }) => node);
  await user.unfolded(page, "Barred nodes");
  const barAndDownload = (name) =>
    field(page, "Barred nodes").evaluate((field, name) => {
      field.value = name;
      field.dispatchEvent(new Event("change", { bubbles: true }));
      const buttons = [...document.querySelectorAll("button")];
      buttons.find((it) => it.textContent === "Download the roster").click();
    }, name);
  const { bytes } = await downloaded(page, () => barAndDownload(first));
  assert.ok(bytes.toString().includes(second) && !bytes.toString().includes(`${first},`));

  let downloads = 0;
  page.on("download", () => downloads++);
  await barAndDownload(`${first},${second},nobody`);
  await page
    .getByRole("alert")
    .getByText(/no node "nobody"/)
    .waitFor();
  assert.match(await told(page), /Nothing was downloaded.*earlier settings/);
  await button(page, "Dismiss the notice").click();
  await button(page, "Download the roster").click();
  assert.match(await told(page), /Nothing was downloaded/);
  assert.equal(downloads, 0);
});

test("a stopped analysis is labelled in what is exported", async (t) => {
  const page = await user.openResult(t);
  await (await user.unfolded(page, "Runs")).fill("16000000");
  await field(page, "Runs").press("Enter");
  await page.locator('.report[aria-busy="true"]:not(.outdated)').waitFor();
  await user.press(page, "Cancel the analysis");
  const { name, text } = await user.save(page, "Export", "Report as JSON");
  assert.equal(name, "town-stopped-report.json");
  assert.ok(JSON.parse(text).stopped && /was stopped/.test(JSON.parse(text).notes[0]));
});

test("an action that changes another setting says so, and starts where the seeds stand", async (t) => {
  const page = await user.openResult(t, { path: "#sample=district&eligible=leader%3Dyes" });
  await user.choose(page, "Goal", "Seed share");
  assert.equal((await user.seeds(page)).length, 6);
  await user.choose(page, "Goal", "Budget");
  const { cost, settings } = await latestReport(page);
  assert.match(await told(page), new RegExp(`budget starts at ${settings.budget},.*"cost"`));
  assert.ok(cost > 0.8 * settings.budget);

  await user.enter(page, "Budget", 400);
  await user.enter(page, "Seeds in each group", 1);
  await user.press(page, "My own");
  await user.press(page, "Fix these seeds and make a roster");
  const roster = (await latestReport(page)).settings;
  assert.deepEqual([roster.per_group, roster.budget], [1, 400]);

  await user.enter(page, "Fixed seeds", "");
  await user.choose(page, "Goal", "Target reach");
  const count = (await user.seeds(page)).length;
  await field(page, "Fair to all groups").check();
  await user.settled(page);
  assert.match(await told(page), new RegExp(`Number of seeds is now ${count}\\. Reach was`));
  assert.equal((await user.seeds(page)).length, count);
});

test("a budget asks for its column where no heading says cost", async (t) => {
  const page = await planned(t);
  await user.choose(page, "Goal", "Budget");
  assert.doesNotMatch(page.url(), /cost|budget/);
  await field(page, "Column of costs").scrollIntoViewIfNeeded();
  await screenshot(page, "work-column-of-costs");
  await user.choose(page, "Column of costs", "rent");
  assert.match(page.url(), /cost=rent&budget=\d/);
});

test("the paper's settings say why one's own seeds get no SIM", async (t) => {
  const page = await user.openResult(t, { path: "#sample=karate&seeds=2,3" });
  await user.followPaper(page);
  assert.match(await told(page), /still your own, so SIM has chosen nothing/);
  await user.press(page, "Let SIM choose as many");
  await user.shown(page, "SIM, round by round");
  await user.press(page, "My own");
  assert.deepEqual(await user.seeds(page), ["2", "3"]);
});

test("on a phone a tap on the sweep only reads it", async (t) => {
  const phone = { viewport: VIEWPORTS.phone, hasTouch: true, isMobile: true, colorScheme: "dark" };
  const page = await user.openResult(t, { path: "#sample=karate&view=sweep,findings", ...phone });
  await page.getByText("Spread against strength").first().scrollIntoViewIfNeeded();
  const chart = user.figure(page, "Spread against strength").getByRole("img");
  await chart.tap();
  await button(page, "Use these seeds").waitFor();
  assert.doesNotMatch(page.url(), /seeds=/);
  await screenshot(page, "work-tap-phone");
  await button(page, "Use these seeds").tap();
  await page.waitForURL(/seeds=/);
});

test("a file given in the first instant is not replaced by the sample", async (t) => {
  const page = await openApp(t, { path: "blank.html" });
  await page.addInitScript((text) => {
    const observer = new MutationObserver(() => {
      const picker = document.querySelector('input[aria-label="Network file"]');
      if (!picker) return;
      observer.disconnect();
      const data = new DataTransfer();
      data.items.add(new File([text], "early.csv"));
      picker.files = data.files;
      picker.dispatchEvent(new Event("change", { bubbles: true }));
    });
    observer.observe(document, { childList: true, subtree: true });
  }, TIES);
  await page.goto(new URL("./", page.url()).href);
  await latestReport(page);
  await user.settled(page);
  assert.match(page.url(), /file=early.csv/);
  assert.match(await said(region(page, "Findings")), /of 10 hear/);
});

test("storage with work on several files gives each its own", async (t) => {
  const stored = JSON.parse(
    readFileSync(join(ROOT, "tests/platform/fixtures/storage-2-networks.json")),
  );
  const page = await openApp(t, { path: "blank.html" });
  await writeStorage(page, stored);
  await page.goto(new URL("./", page.url()).href);
  assert.equal((await latestReport(page)).graph.nodes, 34);
  await user.choose(page, "Network", "pair.csv");
  const { settings, graph } = await latestReport(page);
  assert.deepEqual([settings.barred, graph.directed], [["a"], true]);
});
