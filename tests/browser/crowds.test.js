// The network view with many seeds, many nodes, and the nodes' own columns.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "./support/access.js";
import { downloaded } from "./support/harness.js";
import * as net from "./support/network.js";
import * as user from "./support/page.js";

const { button, figure, said } = user;
const SHARED = [0x66, 0x5e, 0x7f];

const range = (count) => [...Array(count).keys()];

/** Three crowds of 30 that never meet. In each, five hubs reach everybody half the time. */
const CROWDS = ["a", "b", "c"].flatMap((crowd) =>
  range(5).flatMap((hub) => range(30).map((at) => `${crowd}${hub},${crowd}-${at},0.5\n`)),
);
const HUBS = ["a", "b", "c"].flatMap((crowd) => range(5).map((hub) => crowd + hub));

/** Opens files by a link, so that the settings are exactly those given. */
const openFiles = (t, files, settings, more) =>
  net.openView(t, { files, path: `#src=edges.csv&${settings}`, reducedMotion: "reduce", ...more });
const arcs = (rows) => `# Directed graph\nsource,target,p\n${rows.join("")}`;

test("many seeds are coloured, named and charted by cluster, and one opens", async (t) => {
  const page = await openFiles(t, { "edges.csv": arcs(CROWDS) }, `seeds=${HUBS}&runs=1024`);
  const clusters = await net.seedColours(page);
  const names = Object.keys(clusters).sort();
  assert.match(names.join(), /^a\d \+4,b\d \+4,c\d \+4$/);
  assert.ok(Math.min(...(await net.areas(page, Object.values(clusters)))) > 1500);
  const labels = (await net.labels(page)).map((label) => label.text);
  assert.deepEqual(labels.filter((text) => text.includes("+")).sort(), names);
  const chart = async () =>
    (await user.save(page, "More: What each seed adds", "Chart as SVG")).text;
  const closed = await chart();
  assert.ok(names.every((name) => closed.includes(`>${name}</text>`)));
  // Five seeds, and 30 nodes of which each is missed once in 32 times.
  user.assertNear(closed.match(/>(3[\d.]+\s±\s[\d.]+)</)[1], 5 + (30 * 31) / 32);

  await button(net.view(page), names[1]).hover();
  await net.legend(page).getByText("Reached by any of these 5 seeds").waitFor();
  await button(net.view(page), names[1]).click();
  await button(net.view(page), "All clusters").waitFor();
  const keys = await net.view(page).locator(".network-seeds button").allTextContents();
  assert.deepEqual(keys.sort(), ["All clusters", ...HUBS.slice(5, 10)]);
  const open = await chart();
  assert.deepEqual(
    HUBS.filter((hub) => open.includes(`>${hub}</text>`)),
    HUBS.slice(5, 10),
  );
  await button(figure(page, "What each seed adds"), "All clusters").click();
  await button(net.view(page), names[0]).waitFor();
});

test("ground that all seeds reach is one colour, and is named by whom it lacks", async (t) => {
  const rows = range(14).map((seed) => `s${seed},hub,${seed ? 1 : 0.5}\n`);
  rows.push(...range(700).map((at) => `hub,n${at},1\n`));
  const files = { "edges.csv": arcs(rows) };
  const page = await openFiles(t, files, "seeds=s1,s2,s3,s4,s5&runs=1024");
  await net.legend(page).getByText("Shared ground").waitFor();
  const seeds = Object.values(await net.seedColours(page));
  const [shared, ...own] = await net.areas(page, [SHARED, ...seeds]);
  assert.ok(shared > 10 * Math.max(...own), `${shared} beside ${own}`);
  const chart = async () => (await user.save(page, "More: Who reaches what", "Chart as SVG")).text;
  const circles = await chart();
  assert.ok(circles.includes(">All 5 seeds</text>"));
  const outlines = [...circles.matchAll(/<polyline[^>]* points="([^"]+)"/g)];
  assert.equal(new Set(outlines.map((found) => found[1])).size, 5);
  assert.match(await net.find(page, "n7"), /influences nobody · influenced by 1/);

  await user.enter(
    page,
    "Seeds by name",
    range(14).map((seed) => `s${seed}`),
  );
  const regions = await chart();
  assert.ok(regions.includes(">All 14 seeds</text>") && regions.includes(">All but s0</text>"));
});

test("a column colours the nodes, and the table sorts, filters and downloads all", async (t) => {
  const villages = ["Hill", "Mill", "=Ford"];
  const people = range(150).map((at) => `p${at},${villages[at % 3]},${20 + (at % 40)}\n`);
  const files = {
    "edges.csv": arcs(range(149).map((at) => `p${at},p${at + 1},${at < 148 ? 1 : 0.25}\n`)),
    "nodes.csv": `id,village,age\n${people.join("")}`,
  };
  const page = await openFiles(t, files, "nodes=nodes.csv&seeds=p0");
  const colourBy = (name) => net.colourBy(page, name);
  await colourBy("age");
  assert.equal(await said(net.legend(page)), "age 20 58+");
  await colourBy("village");
  const colours = await net.seedColours(page, "Light up the nodes of a value");
  assert.deepEqual(Object.keys(colours), villages);
  assert.ok(Math.min(...(await net.areas(page, Object.values(colours)))) > 500);
  await button(net.view(page), "Mill").click();
  await net.legend(page).getByText("village Mill: 50 nodes").waitFor();
  const [hill, mill] = await net.areas(page, Object.values(colours));
  assert.ok(mill > 500 && hill < mill / 5, `${hill} and ${mill}`);
  assert.match(await net.find(page, "p47"), /village =Ford age 27/);

  await net.more(page, "Show the nodes as a table");
  const rows = () => user.rows(user.region(page, "Table of nodes"));
  await button(net.view(page), "Show more").click();
  assert.equal((await rows()).length, 150);
  await button(page, "Least reached first").click();
  assert.equal((await rows())[0].Node, "p149");
  await button(net.view(page), "age").click();
  await page.getByLabel("Filter the nodes").fill("Village==ford");
  await net.view(page).getByText("50 of 150 nodes").waitFor();
  const { bytes } = await downloaded(page, () =>
    button(page, "Download these nodes as CSV").click(),
  );
  const lines = bytes.toString().trim().split("\r\n");
  assert.deepEqual(
    [lines.length, lines[0], lines[1]],
    [
      51,
      "id,seed,reached,village,age,by_two_or_more,likeliest_seed,influences,influenced_by",
      "p119,0,1,'=Ford,59,0,p0,1,1",
    ],
  );
  await assertAccessible(page, { within: ".network" });
});

test("a thousand seeds get a picture of the chances", async (t) => {
  const path = "#sample=ws:3000:2:1&k=1000&method=random&refine=none&runs=1024";
  const page = await net.openView(t, { path, reducedMotion: "reduce" });
  await net.legend(page).getByText("Chance of being reached").waitFor();
  assert.match(await net.picture(page).getAttribute("aria-label"), /1,000 seeds/);
  assert.ok(await page.getByRole("option", { name: "Colour by seed" }).isDisabled());
  assert.deepEqual(await net.labels(page), []);
  assert.match(await net.find(page, "17"), /Reached \d+%/);
});

test("on a phone no word of the legend is cut", async (t) => {
  const viewport = { width: 320, height: 640 };
  const page = await net.openView(t, { viewport, reducedMotion: "reduce" });
  const cut = await page
    .locator(".network-meaning")
    .evaluateAll((texts) => texts.map((text) => text.scrollWidth > text.clientWidth));
  assert.ok(cut.length === 3 && !cut.includes(true), `${cut}`);
});

test("pointing at a group in the results lights its nodes", async (t) => {
  const files = { "edges.csv": arcs([...CROWDS, "c0,extra,1\n"]) };
  const page = await openFiles(t, files, "seeds=a0&group=component&view=network,fairness");
  await user.tableOf(page, "Reach by group");
  await page.getByRole("row").filter({ hasText: "36" }).first().hover();
  await net.legend(page).getByText("component 1: 36 nodes").waitFor();
});
