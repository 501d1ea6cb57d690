// Drawing a network, by mouse, by touch and by keys.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "./support/access.js";
import { downloaded, screenshot, VIEWPORTS } from "./support/harness.js";
import * as net from "./support/network.js";
import * as user from "./support/page.js";
import { commandLine, expectedReport, latestReport } from "./support/reports.js";
import { untilStored } from "./support/storage.js";
import { file, give, PEOPLE, TIES, told } from "./support/work.js";

const { button } = user;
const BLANK = { path: "#sample=blank&weights=1", reducedMotion: "reduce" };

/** Waits until the picture says this of the latest edit, and has come to rest. */
async function says(page, text) {
  await page.locator(".network-status").getByText(text).waitFor();
  await user.settled(page);
  await net.still(page);
}

/** Spots on the page, by their pixels from the picture's middle. */
async function spots(page, offsets) {
  const [x, y] = await net.middle(page);
  return offsets.map(([across, down]) => [x + across, y + down]);
}

const halfway = (a, b) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
const ties = async (page) =>
  (await user.save(page, "More about the network", "Edge list as CSV")).text.trim().split("\r\n");

const HANDS = {
  mouse: (page) => ({ tap: (at) => page.mouse.click(...at), drag: (a, b) => net.drag(page, a, b) }),
  touch: (page) => ({
    tap: (at) => page.touchscreen.tap(...at),
    drag: (a, b) => net.swipe(page, [a], [b]),
  }),
};

for (const [name, settings] of Object.entries({
  mouse: {},
  touch: { viewport: VIEWPORTS.phone, hasTouch: true, isMobile: true, colorScheme: "dark" },
})) {
  test(`a network is drawn on a blank sheet by ${name}`, async (t) => {
    const page = await net.openSheet(t, { ...BLANK, ...settings });
    const { tap, drag } = HANDS[name](page);
    const [ann, bo, cy, aside] = await spots(page, [
      [-120, -20],
      [0, 90],
      [110, -20],
      [0, -40],
    ]);
    await tap(ann);
    await says(page, "You added Ann.");
    await drag(ann, bo);
    await says(page, "You tied Ann and Bo.");
    await tap(cy);
    await says(page, "You added Cy.");
    await tap(ann);
    await button(net.card(page), "Add as a seed").click();
    await page.getByText("Tell this person, and 2 of 3 hear.").waitFor();
    await page.getByLabel("Name", { exact: true }).fill("Bo");
    await page.keyboard.press("Enter");
    await says(page, "The name Bo is taken.");
    await page.getByLabel("Name", { exact: true }).fill("<b>Zed</b>");
    await page.keyboard.press("Enter");
    await net.chip(page, "<b>Zed</b>").waitFor();
    await assertAccessible(page);
    await screenshot(page, `drawing-${name}`);
    await page.keyboard.press("Escape");

    await drag(bo, cy);
    await says(page, "That tie added 1 person.");
    await tap(halfway(ann, bo));
    await says(page, "Cutting that tie cost 2 people.");
    await button(page, "Move").click();
    await drag(cy, aside);
    await says(page, "You moved Cy");
    await tap(aside);
    await button(net.card(page), "Remove").click();
    await says(page, "Removing Cy");
    await user.press(page, "Undo");
    await page.getByText("1 of 3 hears").waitFor();
    assert.deepEqual(await ties(page), ["source,target,type", "Bo,Cy,Undirected", "<b>Zed</b>,,"]);
  });
}

test("a network is drawn by keys alone", async (t) => {
  const page = await net.openSheet(t, BLANK);
  const press = async (keys, effect) => {
    for (const key of keys.split(" ")) await page.keyboard.press(key);
    await says(page, effect);
  };
  const name = page.getByLabel("Name", { exact: true });
  await button(page, "Add a person").press("Enter");
  await name.waitFor();
  await page.keyboard.press("Enter");
  await page.getByText("1 of 1 hears").waitFor();
  await press("n", "You added Bo.");
  await press("Shift+ArrowLeft", "You moved Bo");
  await press("t ArrowRight t", "That tie added 1 person.");
  await press("t ArrowLeft Enter", "Cutting that tie cost 1 person.");
  await press("r Z o Enter", "You renamed Bo to Zo.");
  assert.equal(await name.inputValue(), "Zo");
  await press("Delete", "Removing Zo");
  assert.match(page.url(), /edits=add,Ann,0.000,0.000$/);
  await page.keyboard.press("Control+z");
  await page.getByText("1 of 2 hears").waitFor();
});

test("on a sample, seeds and positions stay, and a link holds the edits", async (t) => {
  const page = await net.openView(t, { path: "#sample=karate", reducedMotion: "reduce" });
  const [seeds, before] = [await user.seeds(page), await net.label(page, "17")];
  await button(page, "Draw").click();
  const [tied, removed] = [await net.nodeAt(page, "17"), await net.nodeAt(page, "12")];
  await net.drag(page, tied, await net.nodeAt(page, "34"));
  await says(
    page,
    /^That tie added about [\d.]+ people, and made node \d+ and node \d+ overlap more\.$/,
  );
  assert.match(await told(page), /The seeds stay as they are/);
  await page.mouse.click(...removed);
  await button(net.card(page), "Remove").click();
  await says(page, "Removing node 12 cost about");
  assert.deepEqual(await user.seeds(page), seeds);
  // A node with one more tie is drawn a little larger, and its label makes room.
  const after = await net.label(page, "17");
  assert.ok(Math.hypot(after.x - before.x, after.y - before.y) < 1);
  await page.getByText("with 1 tie added, 1 node removed. It now has 33 nodes").waitFor();

  const report = await latestReport(page);
  const other = await net.openView(t, { path: new URL(page.url()).hash });
  assert.deepEqual(await latestReport(other), report);
  await user.press(other, "Discard my edits");
  assert.equal((await latestReport(other)).graph.nodes, 34);
});

test("a file's edits outlast a reload and a saved analysis, and the command line repeats them", async (t) => {
  const page = await net.openView(t, { path: "#sample=karate", reducedMotion: "reduce" });
  await give(page, file("ties.csv", TIES), file("nodes.csv", PEOPLE));
  await user.enter(page, "Number of seeds", 2);
  await net.painted(page);
  await button(page, "Draw").click();
  await net.drag(page, await net.nodeAt(page, "Bo"), await net.nodeAt(page, "Flo"));
  await says(page, "That tie");
  const report = await latestReport(page);
  const options = { command: "explain", seeds: report.settings.seeds.join(), edits: "tie,Bo,Flo" };
  assert.deepEqual(report.seeds, expectedReport(TIES, options).seeds);
  assert.throws(
    () => commandLine(TIES, { ...options, edits: "cut,Bo,Flo" }),
    /edit 1.*no such tie/,
  );

  await untilStored(page, "edits=");
  await page.reload();
  assert.deepEqual(await latestReport(page), report);
  await button(page, "Share").click();
  const saved = await downloaded(page, () => button(page, "Save analysis").click());
  const other = await user.openResult(t, { path: "#sample=karate" });
  await give(other, file(saved.name, saved.bytes));
  assert.deepEqual(await latestReport(other, (it) => it.graph.nodes === 10), report);
});
