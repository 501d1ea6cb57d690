// One's own plans among the methods, what single runs reach, and what to write in a paper.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { assertAccessible } from "./support/access.js";
import { dataFile, screenshot, VIEWPORTS } from "./support/harness.js";
import * as user from "./support/page.js";
import { expectedReport, latestReport } from "./support/reports.js";
import { file, give, PEOPLE, TIES } from "./support/work.js";

const { button, figure, region, said } = user;
const COMPARED = "The methods compared";
const CURVES = "Spread against the number of seeds";

async function compare(page) {
  await user.compared(page);
  await page.getByText(/^Without a map of the network/).waitFor({ timeout: 300_000 });
  await button(page, "Cancel the comparison").waitFor({ state: "hidden" });
}

test("Karnataka's leaders are held against the best, nominated and random in print", async (t) => {
  const paths = ["people/karnataka/edges.csv", "observed/karnataka/nodes.csv"];
  const [edges, nodes] = paths.map((path) => dataFile(t, path));
  if (!edges) return;
  const page = await user.openResult(t, { path: "#sample=karate" });
  await give(page, file("edges.csv", readFileSync(edges)), file("nodes.csv", readFileSync(nodes)));
  await user.press(page, "My own");
  await user.enter(page, "Seeds by name", "leader=1");
  assert.match(
    await said(page.locator(".headline")),
    /^Tell these 1,140 people, and about 3,9\d\d/,
  );
  await compare(page);

  const { text } = await user.save(page, "Export", "Report as HTML");
  const paper = await page.context().newPage();
  await paper.emulateMedia({ media: "print" });
  await paper.setContent(text);
  const printed = await said(paper.locator("main"));
  const verdict = printed.match(/Your 1,140 seeds reach .*? nominated friends [\d,.]+ ± [\d.]*\d/);
  const figures = verdict[0].match(/[\d,.]+ ± [\d.]*\d/g).map((it) => user.estimate(it).value);
  const [own, behind, best, random, nominated] = figures;
  assert.match(verdict[0], /fewer than the best method with as many/);
  assert.ok(Math.abs(best - behind - own) < 2, verdict[0]);
  assert.ok(1140 < random && random < own && own < nominated && nominated < best, verdict[0]);
  assert.match(printed, /1,140 random seeds reach/);
  assert.match(printed, /9 in 10 runs reach between 3,\d{3} and 4,\d{3} people/);
  assert.match(printed, /is no forecast/);
  assert.match(printed, /seedscope compare edges\.csv --nodes nodes\.csv .*--seeds leader=1/);
  assert.match(text, /--seeds leader=1\nseedscope compare /);
  assert.ok((await paper.pdf({ format: "A4" })).length > 10_000);
});

test("a file of plans is ranked, drawn among the curves and saved", async (t) => {
  const page = await user.openResult(t, { path: "#sample=karate" });
  await give(page, file("ties.csv", TIES), file("nodes.csv", PEOPLE));
  await user.enter(page, "Number of seeds", 2);
  await user.chapter(page, "Choice");
  await page.getByText("Other plans and sizes").click();
  await page.getByLabel("Sizes", { exact: true }).fill("1,2,3");
  await page.getByLabel("Sizes", { exact: true }).press("Enter");
  await page.getByLabel("File of plans").setInputFiles(file("plans.csv", "who\nAnn"));
  await page.getByRole("alert").getByText("plan and node").waitFor();
  const plans = "plan,node\nNeighbours,Bo\nNeighbours,Cy\n<b>Far</b>,Ann\n<b>Far</b>,Hal\nOne,Gus";
  await page.getByLabel("File of plans").setInputFiles(file("plans.csv", plans));
  await page.getByText("Other plans and sizes: 3 plans, 3 sizes").waitFor();
  await user.settled(page);
  await compare(page);

  const ranking = await user.rows(region(page, "Your plans"));
  assert.deepEqual(ranking.map((row) => [row.Plan, row.Seeds]).sort(), [
    ["<b>Far</b>", "2"],
    ["Neighbours", "2"],
    ["One", "1"],
  ]);
  assert.equal(ranking[0].Plan, "<b>Far</b>");
  const expected = expectedReport(TIES, { command: "spread", seeds: "Bo,Cy", runs: 1 << 18 });
  user.assertNear(ranking.find((row) => row.Plan === "Neighbours").Spread, expected.spread.value);

  const svg = await user.save(page, `More: ${CURVES}`, "Chart as SVG");
  assert.doesNotMatch(svg.text, new RegExp(`<text[^>]*>${CURVES}`));
  assert.ok(svg.text.includes("&lt;b&gt;Far"));
  const csv = await user.save(page, `More: ${CURVES}`, "Table as CSV");
  assert.match(csv.text, /^\ufeffmethod,refine,plan,k,spread,spread_low,spread_high,nodes\r\n/);
  assert.match(csv.text, /\r\n,,One,1,/);
  await assertAccessible(page);
  for (const [name, size] of Object.entries(VIEWPORTS)) {
    await page.setViewportSize(size);
    await figure(page, CURVES).scrollIntoViewIfNeeded();
    await screenshot(page, `plans-${name}`);
  }

  await page.reload();
  await page.getByRole("tab", { name: "Choice" }).click();
  await page.getByText("Other plans and sizes: 3 plans, 3 sizes").waitFor();
});

test("the verdict on one's own seeds goes when they do", async (t) => {
  const page = await user.openResult(t, { path: "#sample=karate&seeds=5,6,7" });
  await compare(page);
  assert.match(await said(figure(page, COMPARED)), /Your 3 seeds reach .* fewer than the best/);
  await user.tableOf(page, COMPARED);
  await button(figure(page, COMPARED), "Use these").first().click();
  await user.settled(page);
  assert.doesNotMatch(await said(figure(page, COMPARED)), /Your 3 seeds/);
  await user.enter(page, "Seeds by name", "5,6");
  await figure(page, COMPARED).waitFor({ state: "hidden" });
});

test("single runs stand under the headline, and the methods can be copied", async (t) => {
  const page = await user.openResult(t, { path: "#sample=karate" });
  await user.explain(page, user.SMALL, "a");
  const { outcomes } = expectedReport(user.SMALL, { command: "explain", seeds: "a" });
  const range = `9 in 10 runs reach between ${outcomes.low} and ${outcomes.high} people.`;
  assert.equal(await said(page.locator(".single-runs")), range);
  const bins = await user.tableOf(page, "What a single run reaches");
  assert.equal(bins[0]["Percent of runs"], (100 * outcomes.histogram[0].share).toFixed(1));

  await page.getByText("Text to copy into a paper").click();
  const copy = (label) => page.getByLabel(label, { exact: true }).inputValue();
  assert.match(await copy("Methods paragraph"), /independent cascade.*no forecast/);
  assert.match(await copy("BibTeX"), /@inproceedings\{zhang2023/);
  assert.equal(await copy("To repeat it"), "seedscope explain network.csv --seeds a");
  await assertAccessible(page);
});

test("Random is a control: it is not refined unless asked", async (t) => {
  const page = await user.openResult(t, { path: "#sample=karate&method=degree&refine=sim" });
  await user.choose(page, "Method", "Random");
  assert.equal(await user.field(page, "Refinement").inputValue(), "none");
  await user.choose(page, "Method", "Nominated");
  const report = await latestReport(page, (it) => it.settings.method === "nominated");
  assert.equal(report.settings.refine, "none");
  assert.deepEqual(await user.seeds(page), report.roster.map((it) => it.node).sort());
});
