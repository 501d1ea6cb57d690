// The page on tablets and phones, and in small frames.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "./support/access.js";
import { newPage, screenshot, startSite } from "./support/harness.js";
import * as user from "./support/page.js";

const { button } = user;

const WIDTHS = [1024, 900, 768, 720, 719, 360, 320];
const TIES = "Ann,Bo\nBo,Cy\nCy,Di\nDi,Ed\nEd,Flo\nFlo,Gus\nAnn,Cy\n";

const direction = (page) => page.getByRole("group", { name: "Direction of influence" });

/** Runs `check` at each width, after making sure that nothing in the bar spills or collides. */
async function atEachWidth(page, check) {
  for (const width of WIDTHS) {
    await page.setViewportSize({ width, height: 740 });
    const faults = await page.locator(".bar").evaluate((bar) => {
      const parts = [...bar.querySelectorAll("h1, .button")].filter((it) => it.checkVisibility());
      const box = (part) => part.getBoundingClientRect();
      const meet = (a, b) =>
        a.left + 1 < b.right &&
        b.left + 1 < a.right &&
        a.top + 1 < b.bottom &&
        b.top + 1 < a.bottom;
      const isFaulty = (part) =>
        part.scrollWidth > part.clientWidth ||
        box(part).right > innerWidth ||
        parts.some((other) => other !== part && meet(box(part), box(other)));
      return parts.filter(isFaulty).map((part) => part.ariaLabel ?? part.textContent);
    });
    assert.deepEqual(faults, [], `at ${width} px`);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    await check(width);
  }
}

async function assertInView(page, element, width) {
  const box = await element.boundingBox();
  assert.ok((await element.isVisible()) && box.y + box.height < 740, `${element} at ${width} px`);
  await element.click({ trial: true });
}

test("with the settings folded, the links, a waiting question and its answer stay in view", async (t) => {
  const viewport = { width: 1024, height: 740 };
  const page = await user.openResult(t, { path: "#sample=karate", viewport });
  await user.pick(page, "ties.csv", TIES);
  await direction(page).waitFor();
  await atEachWidth(page, async (width) => {
    for (const name of width < 720 ? ["Lesson"] : ["Lesson", "Guide"]) {
      await assertInView(page, page.getByRole("link", { name, exact: true }), width);
    }
    await assertInView(page, button(page, "One way"), width);
    assert.ok(await user.field(page, "Number of seeds").isHidden());
  });
  await assertAccessible(page);

  await user.press(page, "One way");
  await button(direction(page), "Reverse").waitFor();
  await atEachWidth(page, (width) => assertInView(page, direction(page).getByText(/Ann/), width));
  await button(page, "Settings").click();
  await user.field(page, "Number of seeds").waitFor();
});

test("the way out of a challenge fits every width", async (t) => {
  const site = await startSite(t, { isolated: false });
  const page = await newPage(t, { origins: [site.url] });
  await page.goto(`${site.url}#sample=karate&challenge`);
  await page.getByText("Pick 3 seeds").waitFor();
  await atEachWidth(page, (width) =>
    assertInView(page, button(page, "Leave the challenge"), width),
  );
});

test("in a frame the network keeps its room, however narrow or full of controls", async (t) => {
  let host;
  const override = (path) => (path === "/host.html" ? host : undefined);
  const site = await startSite(t, { isolated: false, override });
  const page = await newPage(t, { origins: [site.url], reducedMotion: "reduce" });
  for (const parameters of ["", "challenge", "view=network,cascade", "controls=all"]) {
    host = `<iframe src="./#sample=karate&${parameters}" height=450 style="width:100%;border:0">`;
    await page.goto(`${site.url}host.html`);
    const frame = page.frameLocator("iframe");
    await frame.locator(".network-picture.is-still").waitFor();
    for (const width of [716, 500, 336]) {
      await page.setViewportSize({ width, height: 480 });
      const { height } = await frame.locator(".network-picture").boundingBox();
      assert.ok(height >= 220, `${height} px high at ${width} px, with "${parameters}"`);
      await assertInView(page, frame.getByRole("link", { name: "Open in Seedscope" }), width);
      if (parameters) continue;
      const { y } = await frame.locator(".headline").boundingBox();
      assert.ok(y < 410, `the headline is out of view at ${width} px`);
      await screenshot(page, `frame-${width}`);
    }
  }

  // A reader's own file gets its question in a frame too.
  const frame = page.frameLocator("iframe");
  await user.pick(frame, "ties.csv", TIES);
  await button(direction(frame), "One way").click();
  await button(direction(frame), "Reverse").waitFor();
});
