// Getting round the network by mouse, finger and keyboard.

import assert from "node:assert/strict";
import { test } from "node:test";
import { newPage, startSite, VIEWPORTS } from "./support/harness.js";
import * as net from "./support/network.js";
import * as user from "./support/page.js";

const { button, said } = user;
const PHONE = { viewport: VIEWPORTS.phone, hasTouch: true, isMobile: true, deviceScaleFactor: 2 };

/** How far apart the labels of the two outer villages' seeds are. */
async function span(page) {
  await net.still(page);
  return (await net.label(page, "Jo")).x - (await net.label(page, "Hal")).x;
}

test("dragging pans, the wheel zooms, and Fit goes back", async (t) => {
  const page = await net.openView(t);
  const [start, apart] = [await net.labels(page), await span(page)];
  const [x, y] = await net.middle(page);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 40, y - 30, { steps: 3 });
  await page.mouse.up();
  await net.still(page);
  const [was, is] = [start.find((l) => l.text === "Ann"), await net.label(page, "Ann")];
  assert.deepEqual([is.x - was.x, is.y - was.y].map(Math.round), [40, -30]);
  assert.equal((await user.seeds(page)).length, 5);

  await page.mouse.wheel(0, 250);
  assert.ok((await span(page)) < 0.8 * apart);
  await button(page, "Fit the network").click();
  await net.still(page);
  assert.deepEqual(await net.labels(page), start);
});

test("labels do not collide, and a picture at rest is not drawn again", async (t) => {
  const page = await net.openView(t, { path: "#sample=les-miserables" });
  const labels = await net.labels(page);
  assert.ok(labels.length > 30, `${labels.length} labels`);
  for (const [at, a] of labels.entries()) {
    const meets = (b) => Math.abs(a.y - b.y) < 12 && a.x < b.x + b.width && b.x < a.x + a.width;
    assert.equal(labels.slice(0, at).find(meets), undefined, a.text);
  }
  const before = await net.drawings(page);
  for (let frame = 0; frame < 10; frame++) await net.still(page);
  assert.equal(await net.drawings(page), before);
});

test("search lists matches in any letter case, and says when there is none", async (t) => {
  const page = await net.openView(t, { path: "#sample=les-miserables" });
  const box = page.getByRole("combobox", { name: "Find a node" });
  await box.fill("THENAR");
  assert.deepEqual(await page.getByRole("listbox").getByRole("option").allTextContents(), [
    "Thenardier 16 neighbours",
    "MmeThenardier 11 neighbours",
  ]);
  await box.press("ArrowDown");
  await box.press("Enter");
  assert.match(await said(net.card(page)), /^MmeThenardier/);
  await box.fill("Sherlock");
  await page.getByText("No such node").waitFor();
});

test("the keyboard alone walks from node to node and adds a seed", async (t) => {
  const page = await net.openView(t);
  const title = () => said(page.locator(".network-card-title"));
  await net.picture(page).focus();
  await page.keyboard.press("ArrowRight");
  const [first, seeds] = [await title(), await user.seeds(page)];
  assert.ok(seeds.includes(first));
  await page.keyboard.press("ArrowRight");
  const second = await title();
  await page.keyboard.press("Enter");
  await button(page, "Remove this seed").waitFor();
  assert.deepEqual(await user.seeds(page), [...seeds, second].sort());
});

test("on a phone the picture is sharp, a pinch zooms, and a tap opens a card", async (t) => {
  const page = await net.openView(t, PHONE);
  const sharpness = (canvases) => canvases.map((it) => Math.round(it.width / it.clientWidth));
  assert.deepEqual(await page.locator(".network-picture canvas").evaluateAll(sharpness), [2, 2]);
  const harbour = [(await net.seedColours(page))["Ida"]];
  const [[x, y], [before]] = [await net.middle(page), await net.areas(page, harbour)];
  await net.swipe(
    page,
    [
      [x - 130, y + 40],
      [x + 130, y + 40],
    ],
    [
      [x - 70, y + 40],
      [x + 70, y + 40],
    ],
  );
  const [after] = await net.areas(page, harbour);
  assert.ok(after < 0.5 * before, `${before} became ${after}`);

  await net.find(page, "Hill 30");
  await page.keyboard.press("Escape");
  await page.touchscreen.tap(...(await net.middle(page)));
  await button(page, "Add as a seed").tap();
  await button(page, "Remove this seed").waitFor();
});

test("an embed leaves the wheel and a single finger to the page round it", async (t) => {
  const site = await startSite(t, { isolated: false });
  const page = await newPage(t, { origins: [site.url], hasTouch: true });
  await page.goto(`${site.url}blank.html`);
  await page.evaluate((src) => {
    document.body.append(
      Object.assign(document.createElement("iframe"), { src, width: 700, height: 450 }),
    );
    document.body.style.height = "5000px";
  }, site.url);
  const frame = await (await page.locator("iframe").elementHandle()).contentFrame();
  await net.painted(frame);

  const [x, y] = await net.middle(frame);
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, 30);
  await page.waitForFunction(() => scrollY === 30);
  await frame.getByText("Hold Ctrl or ⌘ and scroll to zoom").waitFor();
  await button(frame, "Zoom in").click();
  await net.swipe(page, [[x, y + 40]], [[x, y - 60]]);
  await page.waitForFunction(() => scrollY > 80);
});
