// The figures and names that the page shows where they are easiest to get wrong.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { dataFile } from "./support/harness.js";
import * as user from "./support/page.js";

const { field, said } = user;

/** Explains the seeds, and asserts that each has about this total index. */
async function assertTotals(page, text, seeds, total) {
  await user.explain(page, text, seeds.join(","));
  const report = JSON.parse((await user.save(page, "Export", "Report as JSON")).text);
  assert.equal(report.seeds.length, seeds.length);
  const rows = await user.rows(await user.shown(page, "The seeds"));
  assert.ok(rows.length >= 8);
  for (const row of rows) assert.ok(Math.abs(parseFloat(row.Total) - total) < 0.002, row.Total);
  return report;
}

test("24 seeds that can stand in for each other have a total index of a half", async (t) => {
  const leaves = Array.from({ length: 24 }, (_, leaf) => `leaf${leaf}`);
  const edges = [...leaves.map((leaf) => `hub,${leaf},1`), "hub,far,0.5"];
  await assertTotals(await user.openResult(t), edges.join("\n"), leaves, 0.5);
});

test("so have the 24 hubs of Cora", async (t) => {
  const file = dataFile(t, "graphs/cora.csv");
  if (!file) return;
  const text = readFileSync(file, "utf8");
  const degrees = new Map();
  for (const line of text.trim().split("\n").slice(1)) {
    for (const node of line.split(",").slice(0, 2)) degrees.set(node, (degrees.get(node) ?? 0) + 1);
  }
  const hubs = [...degrees.keys()].sort((a, b) => degrees.get(b) - degrees.get(a)).slice(0, 24);
  const report = await assertTotals(await user.openResult(t), text, hubs, 0.5);
  assert.ok(Math.abs(report.variance.value - 0.24) < 0.01);
});

test("a node whose label is another's id is shown so that it can be typed back", async (t) => {
  const nodes = [0, 1, 2, 3, 4, 5, 6].map((label) => `${label + 1} "${label}"`).join("\n");
  const page = await user.openResult(t);
  await user.pick(page, "stars.net", `*Vertices 7\n${nodes}\n*Edges\n3 1\n3 2\n3 4\n6 5\n6 7\n`);
  await user.enter(page, "Number of seeds", 2);
  const shown = await user.seeds(page);
  assert.deepEqual(shown, ["2 (id 3)", "5 (id 6)"]);

  await user.press(page, "My own");
  assert.deepEqual((await field(page, "Seeds by name").inputValue()).split(/, ?/).sort(), shown);
  await user.enter(page, "Seeds by name", "2");
  assert.deepEqual(await user.seeds(page), ["1 (id 2)"]);
  assert.match(await said(page.locator(".report")), /For the other, give "2 \(id 3\)"/);
  await user.enter(page, "Seeds by name", shown.join(", "));
  assert.deepEqual(await user.seeds(page), shown);
  const report = JSON.parse((await user.save(page, "Export", "Report as JSON")).text);
  assert.deepEqual(report.labels, { 3: "2", 6: "5" });

  await page.getByRole("combobox", { name: "Find a node" }).fill("3");
  assert.match(await said(page.getByRole("option", { selected: true }).last()), /^3 \(id 4\)/);
});
