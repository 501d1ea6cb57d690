// The views of a result, and the files that they export.

import assert from "node:assert/strict";
import { test } from "node:test";
import { downloaded } from "./support/harness.js";
import { card } from "./support/network.js";
import * as user from "./support/page.js";

const { button, figure, region, said } = user;
const canvas = (page, title) => figure(page, title).getByRole("img");

/** Moves the pointer to a share of a chart's width and height, and gives the tip shown. */
async function point(page, title, across, down) {
  await user.shown(page, title);
  await page.waitForFunction(
    (it) => it.width === it.clientWidth,
    await canvas(page, title).elementHandle(),
  );
  const { width, height } = await canvas(page, title).boundingBox();
  await canvas(page, title).hover({ position: { x: width * across, y: height * down } });
  return figure(page, title).locator(".tip p").allTextContents();
}

test("regions are an Euler diagram for few seeds, and an UpSet plot for many", async (t) => {
  const page = await user.openResult(t);
  await user.explain(page, user.SMALL, "a,b");
  const regions = figure(page, "Who reaches what");
  assert.match(await said(regions), /Each shape holds/);
  assert.equal((await point(page, "Who reaches what", 0.5, 0.4))[0], "Only a and b");
  await (await user.unfolded(page, "UpSet plot")).check();
  assert.match(await said(regions), /Each row counts/);

  await user.field(page, "UpSet plot").uncheck();
  await user.enter(page, "Seeds by name", "a,b,c,d,e,f,g");
  assert.match(await said(regions), /Each row counts/);
  await user.enter(page, "Seeds by name", "a,b,e,g");
  const [largest] = await user.tableOf(page, "Who reaches what");
  assert.match(largest["Reached only by"], /^(g|a b e)$/);
  user.assertNear(largest.Nodes, largest["Reached only by"] === "g" ? 2.927436 : 2.872635);
});

test("synergy under thresholds is shown as such", async (t) => {
  const page = await user.openResult(t);
  // Both a and b are needed to tip c, d and e.
  await user.explain(page, "a,c\nb,c\na,d\nb,d\na,e\nb,e\n", "a,b");
  await user.choose(page, "Model", "Threshold");
  await user.enter(page, "Thresholds", "0.9");
  assert.match(
    await said(region(page, "Findings")),
    /[ab] reaches 1 person alone, but adds 4 .* synergy/,
  );
  assert.match(await said(figure(page, "Who reaches what")), /below zero is synergy/);
  const rows = await user.tableOf(page, "Who reaches what");
  assert.equal(rows.find((row) => row["Reached only by"] === "a b").Nodes, "−3");
  assert.match((await point(page, "Pair interactions", 0.2, 0.45))[1], /^Synergy/);
});

test("no seed is said to add most where none adds anything", async (t) => {
  const page = await user.openResult(t);
  await user.explain(page, "a,b\nb,c\nc,a\nc,d\n", "a,b,c");
  await user.choose(page, "Model", "Threshold");
  await user.enter(page, "Thresholds", "0.1");
  const findings = await said(region(page, "Findings"));
  assert.match(findings, /Any one seed could go/);
  assert.doesNotMatch(findings, /adds the most|overlap most/);
});

test("pointing at a seed lights it everywhere, and a click keeps it lit", async (t) => {
  const page = await user.openResult(t);
  await user.explain(page, user.SMALL, "a,g");
  const lit = async () => [
    await page.locator(".chip.lit bdi").allTextContents(),
    await page.locator(".grid .lit bdi").allTextContents(),
  ];
  const [name] = await point(page, "What each seed adds", 0.5, 0.4);
  assert.deepEqual(await lit(), [[name], [name]]);
  await page.mouse.down();
  await page.mouse.up();
  await page.mouse.move(0, 0);
  assert.deepEqual(await lit(), [[name], [name]]);
  await page.keyboard.press("Escape");
  assert.deepEqual(await lit(), [[], []]);
});

test("groups sort by any column, and orders sum to one", async (t) => {
  const page = await user.openResult(t);
  await user.explain(page, user.SMALL, "a,b,e,g");
  const groups = await user.shown(page, "All interactions");
  const rows = await user.rows(groups);
  assert.equal(rows.length, 11);
  assert.equal(rows[0].Seeds, "a b");
  user.assertNear(rows[0].Interaction, 0.071989);
  await button(groups, "Hops").click();
  const hops = (await user.rows(groups)).map((row) => row.Hops);
  assert.equal(hops.join(""), "442221–––––");
  const orders = await user.tableOf(page, "Variance by order");
  const sum = orders.reduce((sum, row) => sum + parseFloat(row["Share of variance"]), 0);
  assert.ok(Math.abs(sum - 1) < 0.01, `the orders sum to ${sum}`);
});

test("SIM's story steps from all candidates to the seeds", async (t) => {
  const page = await user.openResult(t);
  const story = await user.shown(page, "SIM, round by round");
  const seeds = await user.seeds(page);
  for (let round = 1; round <= 5; round++) {
    assert.match(await said(story), new RegExp(`Round ${round} of 5Of ${11 - round} candidates`));
    const leaving = await story.getByRole("status").locator("bdi").textContent();
    assert.ok(!seeds.includes(leaving));
    if (round > 1) await card(page).getByText(leaving, { exact: true }).first().waitFor();
    await button(story, "Next round").click();
  }
  assert.match(await said(story), /SIM ends with 5 seeds/);
  await card(page).waitFor({ state: "hidden" });
});

test("a click on a compared method adopts its seeds", async (t) => {
  const page = await user.openResult(t);
  await user.choose(page, "Network", "Zachary's karate club");
  await user.chapter(page, "Choice");
  await page.getByText("Methods: 10 of 11").click();
  await page.getByRole("checkbox", { name: "Random" }).uncheck();
  await user.compared(page);
  const [method, , names] = await point(page, "The methods compared", 0.4, 0.5);
  await page.mouse.down();
  await page.mouse.up();
  await user.settled(page);
  assert.deepEqual(
    await user.seeds(page),
    names
      .replaceAll("node ", "")
      .split(/, | and /)
      .sort(),
    method,
  );

  const methods = (await user.tableOf(page, "The methods compared")).map((row) => row.Method);
  assert.deepEqual(methods.slice(0, 3), ["Auto", "Degree", "Degree + SIM"]);
  assert.equal(await page.getByText("Show the other 15 rows").count(), 1);
  const row = page
    .getByRole("row")
    .filter({ has: page.getByRole("cell", { name: "Degree", exact: true }) });
  await button(row, "Use these").click();
  await user.settled(page);
  assert.deepEqual(await user.seeds(page), ["1", "33", "34"]);
});

test("the suggested swap gains what it says, and the budget curve ends at the spread", async (t) => {
  const page = await user.openResult(t);
  await user.explain(page, user.SMALL, "a,b");
  const before = await user.spread(page);
  await user.advised(page);
  user.assertNear((await user.tableOf(page, "Spread by budget")).at(-1).Spread, before.value);
  const gain = user.estimate(await user.exactly(region(page, "A better seed")));
  await user.press(page, "Apply the swap");
  const after = await user.spread(page);
  assert.ok(
    Math.abs(after.value - before.value - gain.value) <= after.margin + before.margin + gain.margin,
  );
  assert.ok(gain.value > 2, "a seed at the far end gains several nodes");
  await user.press(page, "Undo");
  assert.deepEqual(await user.seeds(page), ["a", "b"]);
  const steps = await user.tableOf(page, "Spread by step");
  assert.equal(Number(steps[0]["Mean active"]), 2);
});

test("fifty seeds are a few rows of clusters, and charts are sharp on a dense screen", async (t) => {
  const page = await user.openResult(t, { deviceScaleFactor: 2 });
  await user.choose(page, "Refinement", "None");
  await user.enter(page, "Number of seeds", 50);
  const { text } = await user.save(page, "More: What each seed adds", "Chart as SVG");
  const seeds = await user.seeds(page);
  assert.equal(seeds.length, 50);
  const sizes = [...text.matchAll(/ \+(\d+)<\/text>/g)].map((found) => Number(found[1]) + 1);
  assert.ok(sizes.length <= 8 && sizes.reduce((sum, size) => sum + size) === 50, `${sizes}`);
  await user.fromMenu(page, "More: Pair interactions", "Enlarge");
  const enlarged = page.getByRole("dialog").getByRole("img");
  await page.waitForFunction(
    (chart) => chart.width === 2 * chart.clientWidth,
    await enlarged.elementHandle(),
  );
});

test("names stay text in every view and export", async (t) => {
  const names = ["<b>x</b>", "=1+1", "<img src=x onerror=alert(1)>", "&amp;"];
  const page = await user.openResult(t);
  const edges = names.flatMap((name, at) => [0, 1, 2].map((n) => `${name},n${at + n},0.5\n`));
  await user.pick(page, "<i>net.csv", `source,target,weight\n${edges.join("")}`);
  await user.choose(page, "Method", "Degree");
  await user.enter(page, "Number of seeds", 4);
  await user.enter(page, "Barred nodes", "n1,n2,n3,n4");
  await user.enter(page, "Fixed seeds", names.slice(0, 2).join(","));
  await user.advised(page);
  await user.compared(page);

  /** The elements that a parser finds in a text, and all that it takes for text. */
  const parse = (text, type) =>
    page.evaluate(
      ([text, type]) => {
        const { documentElement: root } = new DOMParser().parseFromString(text, type);
        return {
          tags: [...root.querySelectorAll("*")].map((e) => e.localName),
          text: root.textContent,
        };
      },
      [text, type],
    );
  const assertInert = ({ text, name }) => assert.doesNotMatch(text, /(^|,)"?=/m, name);
  const titles = [];
  for (const name of ["Overlap", "Indices", "Choice", "Spread"]) {
    await user.chapter(page, name);
    titles.push(...(await page.getByRole("figure").getByRole("heading").allTextContents()));
  }
  assert.equal(titles.length, 12, titles.join("; "));
  for (const title of titles) {
    const svg = await parse(
      (await user.save(page, `More: ${title}`, "Chart as SVG")).text,
      "image/svg+xml",
    );
    const strangers = svg.tags.filter(
      (tag) => !/^(title|rect|text|circle|polygon|polyline)$/.test(tag),
    );
    assert.deepEqual(strangers, [], title);
    assert.ok(svg.text.includes("<i>net.csv"), title);
    const png = await user.save(page, `More: ${title}`, "Chart as PNG");
    assert.equal(png.bytes.toString("latin1", 1, 4), "PNG");
    assert.equal(png.bytes.readUInt32BE(16), 1920);
    assertInert(await user.save(page, `More: ${title}`, "Table as CSV"));
    await user.tableOf(page, title);
    assert.equal(await region(page, "Results").locator("b, i, img").count(), 0);
  }

  assert.ok((await said(await user.shown(page, "The seeds"))).includes("<b>x</b>"));
  const table = await downloaded(page, () => button(page, "Download as CSV: The seeds").click());
  assert.match(table.bytes.toString(), /^'=1\+1,\d/m);
  assertInert(await user.save(page, "Export", "Interactions as CSV"));
  const report = JSON.parse((await user.save(page, "Export", "Report as JSON")).text);
  assert.deepEqual(report.seeds.map((seed) => seed.node).sort(), await user.seeds(page));
  const { text } = await user.save(page, "Export", "Report as HTML");
  assert.doesNotMatch(text, /<(b|img|script|link)[ >]|(src|href)="/);
  assert.equal(text.match(/<svg/g).length, titles.length);
  assert.ok(text.includes("&lt;b&gt;x&lt;/b&gt;"));
});
