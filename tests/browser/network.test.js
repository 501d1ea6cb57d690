// The network view: what its colours, cards and player say.

import assert from "node:assert/strict";
import { test } from "node:test";
import { dataFile, VIEWPORTS } from "./support/harness.js";
import * as net from "./support/network.js";
import * as user from "./support/page.js";

const { button, said } = user;

/** Seeds a and b each reach c half the time, and d follows c. Nobody reaches z. */
const FORK = "# Directed graph\nsource,target,p\na,c,0.5\nb,c,0.5\nc,d,1\nz,a,1\n";

async function openFork(t, settings) {
  const page = await net.openView(t, settings);
  await user.explain(page, FORK, "a,b");
  await net.painted(page);
  return page;
}

function assertPercent(text, before, truth) {
  const shown = Number(text.match(new RegExp(`${before} ?(\\d+)%`))?.[1]);
  assert.ok(Math.abs(shown - truth) <= 4, `"${text}" is far from ${before} ${truth}%`);
}

test("each seed has a territory in its colour, which a click on its name lights alone", async (t) => {
  const page = await net.openView(t);
  const { Hal: hill, Jo: mill } = await net.seedColours(page);
  const before = await net.areas(page, [hill, mill]);
  assert.ok(Math.min(...before) > 1500, `${before}`);
  await net.chip(page, "Hal").click();
  await net.legend(page).getByText("Reached by Hal").waitFor();
  const after = await net.areas(page, [hill, mill]);
  assert.ok(after[0] > 0.7 * before[0] && after[1] < 50, `${before} became ${after}`);
});

test("a region chosen in the results lights its nodes", async (t) => {
  const page = await net.openView(t);
  const { Hal: hill, Ann: town } = await net.seedColours(page);
  await user.shown(page, "All interactions");
  await page
    .getByRole("row", { name: /^Ann\W+Bo\W+\d/ })
    .first()
    .hover();
  await net.legend(page).getByText("Reached by both Ann and Bo").waitFor();
  const [inHill, inTown] = await net.areas(page, [hill, town]);
  assert.ok(inHill < 50 && inTown > 100, `${inHill} and ${inTown}`);
});

test("pointing at a node tells its exact chances, and a click makes it a seed", async (t) => {
  const page = await openFork(t);
  await net.find(page, "d");
  await page.keyboard.press("Escape");
  await page.mouse.move(...(await net.middle(page)));
  const text = await said(net.card(page));
  assertPercent(text, "Reached", 75);
  assertPercent(text, "By two or more", 25);
  assertPercent(text, "a", 50);
  assertPercent(text, "b", 50);

  await page.mouse.click(...(await net.middle(page)));
  await net.card(page).getByText("Reached 100%").waitFor();
  await user.settled(page);
  assert.deepEqual(await user.seeds(page), ["a", "b", "d"]);
  user.assertNear(await user.headline(page), 3.75);
  await page.mouse.click(...(await net.middle(page)));
  await net.card(page).getByText("Click to add as a seed").waitFor();
  assert.deepEqual(await user.seeds(page), ["a", "b"]);
});

test("under the overlap colouring the table lists contested nodes first", async (t) => {
  const page = await openFork(t);
  await net.colourBy(page, "overlap");
  await net.legend(page).getByText("Chance that two or more seeds reach it").waitFor();
  await net.more(page, "Show the nodes as a table");
  const rows = await user.rows(user.region(page, "Table of nodes"));
  assert.deepEqual(
    rows.slice(0, 2).map((row) => row.Node),
    ["c", "d"],
  );
  assertPercent(rows[0]["By two or more"], "^", 25);
  assert.equal(rows.find((row) => row.Node === "z").Reached, "0%");
});

test("the three colourings give three pictures", async (t) => {
  const page = await net.openView(t);
  const colours = [(await net.seedColours(page))["Hal"], [0x14, 0x26, 0x5e], [0x8d, 0x25, 0x80]];
  for (const [at, name] of ["seed", "chance", "overlap"].entries()) {
    await net.colourBy(page, name);
    const areas = await net.areas(page, colours);
    assert.equal(areas.indexOf(Math.max(...areas)), at, `${name}: ${areas}`);
  }
});

test("a cascade plays to its end, scrubs back, and tells who activated whom", async (t) => {
  const page = await net.openView(t);
  await user.explain(page, "a,b,1\nb,c,1\nb,d,1\nd,e,0\n", "a");
  await button(page, "Play one cascade").click();
  await page.getByText("Step 2 of 2: 2 new, 4 active").waitFor();
  await net.view(page).getByRole("img", { name: /step/i }).waitFor();
  assert.match(await net.find(page, "d"), /In this run b passes it on at step 2/);
  assert.match(await net.find(page, "e"), /is not reached/);
  await page.getByRole("slider", { name: "Step" }).fill("1");
  await page.getByText("Step 1 of 2: 1 new, 2 active").waitFor();
  await button(page, "Close the player").click();
  await button(page, "Play one cascade").waitFor();
});

test("with reduced motion a zoom is one step, and a cascade waits to be played", async (t) => {
  const page = await net.openView(t, { path: "#sample=karate", reducedMotion: "reduce" });
  // The first zoom also brings out two more buttons, for which the labels make room.
  await button(page, "Zoom in").click();
  await button(page, "Zoom out").waitFor();
  await net.still(page);
  const before = await net.drawings(page);
  await button(page, "Zoom in").click();
  await net.still(page);
  assert.equal(await net.drawings(page), before + 1);
  await button(page, "Play one cascade").click();
  await page.getByText(/^Step 0 of/).waitFor();
  assert.ok(await button(page, "Play").isVisible());
});

test("labels keep clear of the zoom buttons", async (t) => {
  const page = await net.openView(t, {
    path: "#sample=karate",
    viewport: VIEWPORTS.phone,
    reducedMotion: "reduce",
  });
  await net.picture(page).press("Shift+ArrowLeft");
  await net.still(page);
  await net.picture(page).evaluate((canvas) => {
    const context = canvas.getContext("2d");
    const write = context.fillText.bind(context);
    canvas.labels = [];
    context.fillText = (text, x, y) => {
      canvas.labels.push({ text, right: x + context.measureText(text).width, x, y });
      write(text, x, y);
    };
  });
  // Panning drags the whole network past the corner.
  await net.picture(page).focus();
  for (const way of "Left Up Left Up Left Up".split(" ")) {
    await page.keyboard.press(`Shift+Arrow${way}`);
    await net.still(page);
  }
  const labels = await net.picture(page).evaluate((canvas) => canvas.labels);
  const [view, first] = [
    await net.picture(page).boundingBox(),
    await page.locator(".network-zoom").boundingBox(),
  ];
  const [left, top] = [first.x - view.x, first.y - view.y];
  const within = (margin) => labels.filter(({ right, y }) => right > left - margin && y > top);
  assert.ok(within(40).length > 0, "no label came near the buttons");
  assert.deepEqual(within(0), []);
});

test("the exported picture is the one on the screen, much larger", async (t) => {
  const page = await net.openView(t);
  const colours = Object.values(await net.seedColours(page));
  const [onScreen, { width }] = [
    await net.areas(page, colours),
    await net.picture(page).boundingBox(),
  ];
  const { bytes } = await user.save(page, "More about the network", "Picture as PNG");
  const scale = bytes.readUInt32BE(16) / width;
  assert.ok(scale > 2.5);
  // Smoothing takes a larger share of each small disc on the screen.
  for (const [seed, area] of (await net.countPixels(page, bytes, colours)).entries()) {
    const ratio = area / scale ** 2 / onScreen[seed];
    assert.ok(ratio > 0.9 && ratio < 2, `${ratio}`);
  }
});

test("hostile names stay text in the view and in GEXF", async (t) => {
  const page = await net.openView(t);
  await user.explain(page, "from,to,p\n<b>x</b>,=1+1,1\n=1+1,y,0\n", "<b>x</b>");
  await net.painted(page);
  assert.match(await net.find(page, "<b>"), /^<b>x<\/b>/);
  assert.ok(await net.label(page, "<b>x</b>"));
  assert.equal(await net.view(page).locator("b", { hasText: /^x$/ }).count(), 0);

  const gexf = await user.save(page, "More about the network", "Network and results as GEXF");
  const nodes = await page.evaluate((text) => {
    const value = (node, id) => node.querySelector(`[for=${id}]`).getAttribute("value");
    return [...new DOMParser().parseFromString(text, "text/xml").querySelectorAll("node")].map(
      (node) =>
        [
          node.id,
          value(node, "seed"),
          value(node, "chance"),
          !!node.querySelector("position"),
        ].join(),
    );
  }, gexf.text);
  assert.deepEqual(nodes, ["<b>x</b>,true,1,true", "=1+1,false,1,true", "y,false,0,true"]);
});

test("a network too large to draw is analysed, and its seeds' surroundings show", async (t) => {
  const page = await net.openView(t, { path: "#sample=ws:60000:2:1&runs=256" });
  assert.match(
    await said(net.view(page)),
    /too large to draw whole, so this shows 3,0\d\d of its 60,000/,
  );
  for (const seed of await user.seeds(page)) assert.match(await net.find(page, seed), /Seed/);
  await net.more(page, "Show the nodes as a table");
  await net.view(page).getByText("60,000 nodes", { exact: true }).waitFor();
  await button(page, "Least reached first").click();
  await button(net.view(page), "Reached").waitFor();
  assert.equal((await user.rows(user.region(page, "Table of nodes")))[0].Reached, "0%");
});

test("PubMed is drawn whole, and can be searched", async (t) => {
  const file = dataFile(t, "graphs/pubmed.csv");
  if (!file) return;
  const page = await net.openView(t);
  await user.pick(page, file);
  await net.painted(page);
  assert.match(await net.picture(page).getAttribute("aria-label"), /19,717 nodes, 44,324 edges/);
  assert.match(await net.find(page, "11450"), /171 neighbours/);
});

test("without WebGL2 the results, the search and the table still work", async (t) => {
  const prepare = () => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, options) {
      return kind === "webgl2" ? null : getContext.call(this, kind, options);
    };
  };
  const page = await net.openView(t, { prepare });
  await page.getByText("This browser offers no WebGL2").waitFor();
  assert.equal((await user.seeds(page)).length, 5);
  assert.match(await net.find(page, "Hal"), /Reached 100%/);
  await net.more(page, "Show the nodes as a table");
  assert.equal((await user.rows(user.region(page, "Table of nodes"))).length, 100);
});

test("the picture returns after the browser takes its graphics away", async (t) => {
  const page = await net.openView(t);
  const colours = Object.values(await net.seedColours(page));
  const before = await net.areas(page, colours);
  const graphics = await page.evaluateHandle(() =>
    document
      .querySelector(".network canvas")
      .getContext("webgl2")
      .getExtension("WEBGL_lose_context"),
  );
  await graphics.evaluate((it) => it.loseContext());
  await page.getByText("The browser has paused graphics").waitFor();
  await graphics.evaluate((it) => it.restoreContext());
  await net.picture(page).waitFor();
  assert.deepEqual(await net.areas(page, colours), before);
});
