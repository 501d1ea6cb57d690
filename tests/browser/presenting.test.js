// The dial for strength, the presenting view, and enlarged charts.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "./support/access.js";
import { newPage, startSite } from "./support/harness.js";
import * as net from "./support/network.js";
import * as user from "./support/page.js";

const { button, said } = user;
const dial = (page) => page.getByRole("slider", { name: "Strength", exact: true });
const headline = (page) => page.locator(".headline:visible");

/** At half the strength or as it is, a reaches most. From twice the strength on, b does. */
const RIVALS = [
  "# Directed graph\nsource,target,p",
  ...[1, 2, 3, 4].map((at) => `a,a${at},1`),
  ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map((at) => `b,b${at},0.25`),
].join("\n");

const openRivals = (t, more = "") =>
  net.openView(t, {
    files: { "edges.csv": RIVALS },
    path: `#src=edges.csv&k=1${more}`,
    reducedMotion: "reduce",
  });

test("the dial holds the seeds and grows the same worlds, and its release chooses anew", async (t) => {
  const page = await openRivals(t);
  const seeds = async () => Object.keys(await net.seedColours(page));
  assert.deepEqual(await seeds(), ["a"]);
  await net.find(page, "a1");
  await dial(page).scrollIntoViewIfNeeded();
  const { x, y, width, height } = await dial(page).boundingBox();
  const turnTo = async (share) => {
    const before = await user.headline(page);
    await page.mouse.move(x + share * width, y + height / 2);
    await page.waitForFunction(
      (before) => document.querySelector(".headline .estimate").title !== before,
      before,
    );
    const strength = parseFloat(await dial(page).getAttribute("aria-valuetext"));
    return { strength, text: await user.headline(page), card: await said(net.card(page)) };
  };
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  const [weak, weaker, again] = [await turnTo(0.35), await turnTo(0.2), await turnTo(0.35)];
  for (const { strength, text, card } of [weak, weaker]) {
    user.assertNear(text, 1 + 4 * strength);
    assert.ok(Math.abs(card.match(/Reached (\d+)%/)[1] - 100 * strength) < 6, card);
  }
  assert.deepEqual(again, weak);
  assert.match((await turnTo(0.95)).text, /^5$/);
  assert.deepEqual(await seeds(), ["a"]);
  assert.doesNotMatch(page.url(), /strength/);

  await page.mouse.up();
  await headline(page).getByText("11").waitFor();
  assert.deepEqual(await seeds(), ["b"]);
  await page.waitForURL(/strength=[67]/);
  await user.press(page, "Undo");
  assert.equal(await dial(page).getAttribute("aria-valuetext"), "1×");
  await dial(page).press("ArrowLeft");
  await page.waitForURL(/strength=0.96/);
});

test("in an embed, under thresholds, the held seeds' spread only grows with the dial", async (t) => {
  const site = await startSite(t, { isolated: false });
  const page = await newPage(t, { origins: [site.url] });
  const src = `${site.url}#sample=karate&model=lt&view=findings&controls=strength`;
  await page.route(`${site.url}host`, (route) =>
    route.fulfill({
      contentType: "text/html",
      body: `<iframe src="${src}" width="700" height="450">`,
    }),
  );
  await page.goto(`${site.url}host`);
  const frame = page.frameLocator("iframe");
  await user.settled(frame);
  await headline(frame).getByText("reach").waitFor();
  const spreads = await dial(frame).evaluate(async (dial) => {
    const figure = () => document.querySelector(".headline .estimate").title;
    const shown = [];
    for (let notch = -8; notch <= 8; notch++) {
      const before = figure();
      dial.value = notch;
      dial.dispatchEvent(new Event("input", { bubbles: true }));
      while (figure() === before) await new Promise(requestAnimationFrame);
      shown.push(figure());
    }
    return shown;
  });
  const values = spreads.map((text) => user.estimate(text).value);
  assert.ok(
    values.every((value, at) => at === 0 || value >= values[at - 1]),
    `${values}`,
  );
  assert.ok(values.at(-1) > 1.5 * values[0], `${values}`);
});

test("a link opens the presenting view, which keys drive", async (t) => {
  const page = await openRivals(t, "&view=present");
  assert.deepEqual(await net.view(page).locator(".network").boundingBox(), {
    x: 0,
    y: 0,
    ...page.viewportSize(),
  });
  assert.match(await said(headline(page)), /^Tell this person, and 5 of 16 hear/);
  assert.ok(await user.region(page, "Settings").isHidden());
  await page.keyboard.press("ArrowRight");
  await page.getByText("Step 0 of 1").waitFor();
  await page.keyboard.press("PageDown");
  await page.getByText("Step 1 of 1: 4 new, 5 active").waitFor();
  await assertAccessible(page, { within: ".network" });
  await page.keyboard.press("c");
  await net.legend(page).getByText("Chance of being reached").waitFor();
  for (let press = 0; press < 8; press++) await page.keyboard.press("ArrowUp");
  await headline(page).getByText("11").waitFor();

  await page.keyboard.press("Escape");
  await user.region(page, "Settings").waitFor();
  await page.waitForURL((url) => !url.hash.includes("present"));
  await net.more(page, "Present");
  await page.waitForURL(/view=present/);
  await button(page, "Stop presenting").click();
  await user.region(page, "Settings").waitFor();
});

test("an enlarged chart fills the screen, and spells out long names", async (t) => {
  const names = [
    "Bartholomew the Elder of the Mill",
    "Philippa of the Upper Harbour",
    "Wilhelmina",
  ];
  const page = await net.openView(t, {
    files: { "edges.csv": `source,target,p\n${names.map((name) => `${name},x,0.5\n`).join("")}` },
    path: `#src=edges.csv&seeds=${names}`,
    reducedMotion: "reduce",
    prepare: () => {
      const { fillText } = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
        (this.canvas.texts ??= []).push(text);
        fillText.call(this, text, x, y);
      };
    },
  });
  await user.fromMenu(page, "More: Pair interactions", "Enlarge");
  const [dialog, screen] = [page.getByRole("dialog"), page.viewportSize()];
  const chart = dialog.getByRole("img");
  await page.waitForFunction((chart) => chart.texts, await chart.elementHandle());
  assert.deepEqual(await dialog.boundingBox(), { x: 0, y: 0, ...screen });
  const { y, width, height } = await chart.boundingBox();
  assert.ok(width > 0.9 * screen.width && y + height < screen.height);
  const texts = await chart.evaluate((chart) => chart.texts);
  assert.ok(
    names.every((name) => texts.includes(name)),
    `${texts}`,
  );
});

test("after any use of the mouse, the keys still drive the presentation", async (t) => {
  const page = await openRivals(t, "&view=present");
  const step = (at) => page.getByText(`Step ${at} of 1`).waitFor();
  const drag = async () => {
    const [x, y] = await net.middle(page);
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + 40, y + 20, { steps: 3 });
    await page.mouse.up();
  };
  await page.keyboard.press("ArrowRight");
  await step(0);
  const uses = [
    drag,
    () => dial(page).click(),
    () => page.getByRole("slider", { name: "Step" }).click({ position: { x: 1, y: 8 } }),
    () => button(page, "Zoom in").click(),
  ];
  for (const use of uses) {
    await use();
    for (const [key, at] of Object.entries({
      ArrowRight: 1,
      PageUp: 0,
      PageDown: 1,
      ArrowLeft: 0,
    })) {
      await page.keyboard.press(key);
      await step(at);
    }
    await page.keyboard.press("Space");
    await step(1);
    await page.keyboard.press("ArrowLeft");
    await step(0);
    assert.equal(await dial(page).getAttribute("aria-valuetext"), "1×");
    assert.deepEqual(Object.keys(await net.seedColours(page)), ["a"]);
  }

  // A slider that the keyboard has reached keeps its arrows, but not a remote control's keys.
  await dial(page).press("PageDown");
  await step(1);
  assert.equal(await dial(page).getAttribute("aria-valuetext"), "1×");
  await dial(page).press("ArrowLeft");
  await net.view(page).getByText("0.96×").waitFor();
});

test("both snippets may fill the screen from another site, and a bare frame does not offer it", async (t) => {
  const pages = {};
  const site = await startSite(t, { isolated: false });
  const course = await startSite(t, { isolated: false, override: (path) => pages[path] ?? 404 });
  const courseUrl = course.url.replace("localhost", "127.0.0.1");
  const page = await newPage(t, { origins: [site.url, courseUrl], reducedMotion: "reduce" });
  await page.goto(`${site.url}#sample=karate`);
  await net.painted(page);
  await user.embed(page);
  const snippet = (name) => page.getByRole("textbox", { name }).inputValue();
  await page.waitForFunction(() =>
    [...document.querySelectorAll("textarea")].some((it) => it.value.includes("<script defer")),
  );
  const [frame, element] = [await snippet("Frame"), await snippet("Element")];

  const present = async (html) => {
    pages["/index.html"] = `<!doctype html><link rel=icon href=data:,>${html}`;
    await page.goto(courseUrl);
    const inside = page.frameLocator("iframe");
    await headline(inside).getByText("hear").waitFor();
    await net.more(inside, "Present");
    await button(inside, "Stop presenting").waitFor();
    return inside;
  };
  for (const html of [frame, element]) {
    const inside = await present(html);
    await page.waitForFunction(() => document.fullscreenElement);
    await button(inside, "Stop presenting").click();
    await page.waitForFunction(() => !document.fullscreenElement);
  }
  const bare = await present(frame.replace(/ allow=".*?"/, ""));
  assert.equal(await bare.getByText("full screen").or(button(bare, "Full screen")).count(), 0);
});
