// Stopping a spread: whom to protect, on contacts in time and under SIR.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "./support/access.js";
import { dataFile, downloaded, openApp } from "./support/harness.js";
import * as net from "./support/network.js";
import * as user from "./support/page.js";
import { commandLine, edgeList, latestReport } from "./support/reports.js";

const { button, field, region, said } = user;
const findings = (page) => said(region(page, "Findings"));
const chips = (page) => page.getByRole("list", { name: "The protected" }).locator("bdi");
const protectedNodes = async (page) => (await chips(page).allTextContents()).sort();

test("a ward's two files become a roster of nurses to protect", async (t) => {
  const files = ["edges", "nodes"].map((it) => dataFile(t, `contacts/hospital-ward/${it}.csv`));
  if (!files[0]) return;
  const page = await user.openResult(t);
  await user.pick(page, files);
  await page.getByText("This file has times for its 32,424 contacts").waitFor();
  await user.press(page, "Follow the times");
  await user.enter(page, "Chance per contact", 0.002);
  await user.press(page, "Stop a spread");
  await user.choose(page, "Eligible", "role");
  const roles = page.getByRole("group", { name: "Eligible: values" });
  await roles.getByLabel("NUR").check();
  await roles.getByLabel("ADM").uncheck();
  await user.enter(page, "Number to protect", 10);
  assert.match(
    await findings(page),
    /^Protect these 10 people.*contacts in time.*no medical advice/,
  );
  const { spread, unprotected, yardsticks } = await latestReport(
    page,
    (it) => it.settings.k === 10,
  );
  assert.ok(spread.high < yardsticks.random.low && yardsticks.random.high < unprotected.low);

  const roster = await downloaded(page, () => button(page, "Download the roster").click());
  const [head, ...lines] = roster.bytes.toString().trim().split("\r\n");
  assert.match(head, /^order,protected,role,adds,.*,stand_in_role,spared,/);
  assert.deepEqual(
    lines.map((line) => line.match(/NUR/g).length),
    Array(10).fill(2),
  );

  const before = await findings(page);
  await page.reload();
  await region(page, "Findings").waitFor();
  await user.settled(page);
  assert.equal(await findings(page), before);
});

test("the sample is clicked, played on its clock, turned round and undone", async (t) => {
  const page = await net.openView(t, { path: "#sample=hospital", reducedMotion: "reduce" });
  assert.deepEqual(await protectedNodes(page), ["Doctor", "Porter", "Therapist"]);
  assert.match(await findings(page), /work together, like two bridges side by side/);
  assert.match(await said(net.legend(page)), /Spared.*Still reached.*Protected/);
  assert.doesNotMatch(await said(page.locator(".report")), /\bseeds?\b(?! \d)/i);
  await assertAccessible(page);

  await user.enter(page, "Sources", "Nurse A1");
  assert.match(await net.find(page, "Nurse A1"), /Source/);
  await net.picture(page).click();
  await page.getByText("Nurse A1 is a source, and so cannot be protected.").waitFor();
  await net.find(page, "Nurse A2");
  await net.picture(page).click();
  await latestReport(page, ({ settings }) => settings.protected.includes("Nurse A2"));
  await page.waitForURL(/sources=Nurse%20A1&protected=.*Nurse%20A2/);

  await button(page, "Play one cascade").click();
  const player = page.getByRole("group", { name: "Cascade player" });
  await player.getByText(/^By 2024-03-04.*: 1 source active/).waitFor();

  await user.press(page, "Start a spread");
  assert.match(await findings(page), /^Start with these 3 people/);
  await user.choose(page, "Model", "Epidemic");
  await page.getByText("Follow the times of the contacts is now off.").waitFor();
  await user.enter(page, "Chance to recover", 0.25);
  assert.equal((await user.tableOf(page, "Spread by step"))[0].Infectious.slice(0, 1), "3");
  for (let step = 0; step < 3; step++) await user.press(page, "Undo");
  assert.equal(await field(page, "Sources").inputValue(), "Nurse A1");
  assert.equal((await protectedNodes(page)).length, 4);
});

test("the challenge scores the cases averted", async (t) => {
  const path = "#src=lesson/bridges.csv&undirected&weights=1&sources=Source&k=2&challenge";
  const page = await openApp(t, { path, isolated: false, reducedMotion: "reduce" });
  await page.getByRole("heading", { name: "Protect 2 people" }).waitFor();
  for (const name of ["Ann", "Bo"]) {
    await net.find(page, name);
    await button(net.card(page), "Protect").click();
    await button(page, `Remove ${name}`).waitFor();
  }
  await button(page, "Let it spread").click();
  await page.getByText("70% of what the best set averts").waitFor();
});

test("the module gives the command line's bytes for protecting, SIR and contacts in time", async (t) => {
  const lines = edgeList(40).trim().split("\n");
  const log = lines.map((line, at) => `${line},${at ? (7 * at) % 50 : "time"}\n`).join("");
  const questions = [
    { command: "protect", k: 3, sources: "n7,n9", model: "sir", recovery: 0.3, runs: 1024 },
    { command: "protect", k: 2, timed: true, infectious: 20, from: 5, runs: 1024 },
    { command: "select", k: 2, timed: true, weights: 0.5, runs: 1024 },
  ];
  const page = await openApp(t, { path: "blank.html" });
  const found = await page.evaluate(
    async ([log, questions]) => {
      const network = await (await import("./seedscope.js")).open(log);
      return Promise.all(questions.map((question) => network.analyzeToJson(question)));
    },
    [log, questions],
  );
  assert.deepEqual(
    found,
    questions.map((question) => commandLine(log, question)),
  );
});
