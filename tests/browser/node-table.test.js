// The table of nodes: its order, its filter, and finding a node in it.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as net from "./support/network.js";
import * as user from "./support/page.js";

const { button } = user;
const table = (page) => user.region(page, "Table of nodes");
const filter = (page) => page.getByLabel("Filter the nodes");
const sortedBy = (page) => table(page).locator("[aria-sort]");
const names = async (page) => (await user.rows(table(page))).map((row) => row.Node);

const TIES = `source,target,probability
Ann,José,1\nAnn,Søren,0.9\nBo,Cy,0.5\nBo,Søren,0.2\nDi,Ed,0.5\nDi,Cy,0.5`;

/** Shows the table for the seeds Ann and Bo. */
async function openTable(t) {
  const page = await user.openResult(t, { path: "#sample=karate" });
  await user.explain(page, TIES, "Ann,Bo");
  await net.more(page, "Show the nodes as a table");
  await button(table(page), "Likeliest seed").waitFor();
  return page;
}

/** Waits until so many of the seven nodes pass the filter, and gives them. */
async function passing(page, count) {
  await net.view(page).getByText(`${count} of 7 nodes`).waitFor();
  return (await names(page)).sort();
}

test("the heading with the arrow is the one that the rows are sorted by", async (t) => {
  const page = await openTable(t);
  const assertFallsBy = async (heading) => {
    await sortedBy(page).getByText(heading, { exact: true }).waitFor();
    assert.equal(await sortedBy(page).getAttribute("aria-sort"), "descending");
    const chances = (await user.rows(table(page))).map((row) => parseFloat(row[heading]));
    assert.ok(chances[0] === 100 && chances.at(-1) < 50, `${chances}`);
    assert.deepEqual(
      chances,
      chances.toSorted((a, b) => b - a),
    );
  };
  await assertFallsBy("Reached");
  await net.chip(page, "Bo").click();
  await assertFallsBy("Reached by Bo");
  assert.deepEqual((await names(page)).slice(0, 2), ["Bo", "Cy"]);
  await net.chip(page, "Bo").click();
  await filter(page).click();
  await assertFallsBy("Reached");
});

test("the filter takes the table's own columns, and ignores accents", async (t) => {
  const page = await openTable(t);
  for (const [typed, expected] of [
    ["Reached=100%", ["Ann", "Bo", "José"]],
    ["reached < 40%", ["Di", "Ed"]],
    ["jose", ["José"]],
    ["neighbours=1", ["Ed", "José"]],
    ["likeliest seed=ann", ["Ann", "José", "Søren"]],
    ["node=soren,cy", ["Cy", "Søren"]],
  ]) {
    await filter(page).fill(typed);
    assert.deepEqual(await passing(page, expected.length), expected, typed);
  }
});

test("Find shows its node in the table, and the next file starts afresh", async (t) => {
  const page = await openTable(t);
  await filter(page).fill("reached=0");
  await net.view(page).getByRole("combobox", { name: "Find a node" }).fill("jose");
  await page.getByRole("option", { name: "José" }).waitFor();
  await page.keyboard.press("Enter");
  assert.deepEqual(await passing(page, 1), ["José"]);
  assert.equal(await filter(page).inputValue(), "node=José");

  await button(table(page), "Node").click();
  await user.pick(page, "other.csv", user.SMALL);
  await net.view(page).getByText("15 nodes", { exact: true }).waitFor();
  assert.equal(await filter(page).inputValue(), "");
  assert.notEqual(await user.said(sortedBy(page)), "Node");
});
