// The page for everyone: in both themes, on a phone, by keyboard, and with a screen reader.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "./support/access.js";
import { VIEWPORTS } from "./support/harness.js";
import * as user from "./support/page.js";

const { button, figure, region, said } = user;

for (const [size, colorScheme] of [
  ["wide", "light"],
  ["phone", "dark"],
]) {
  test(`axe finds nothing serious, and nothing overflows: ${size}, ${colorScheme}`, async (t) => {
    const viewport = VIEWPORTS[size];
    const page = await user.openResult(t, { viewport, colorScheme });
    if (size === "phone") await button(page, "Settings").click();
    await user.choose(page, "Network", "Les Misérables");
    await page.getByText("Advanced", { exact: true }).click();
    if (size === "phone") {
      await assertAccessible(page);
      await button(page, "Done").click();
    }
    await user.advised(page);
    await user.compared(page);
    await assertAccessible(page);
    for (const tab of await page.getByRole("tab").all()) {
      await tab.click();
      for (const title of await page.getByRole("figure").getByRole("heading").allTextContents()) {
        assert.ok((await user.tableOf(page, title)).length > 0, title);
      }
      await assertAccessible(page, { within: ".chapter" });
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width);
    }
  });
}

test("the theme switch turns page and charts dark, and is remembered", async (t) => {
  const page = await user.openResult(t);
  const chart = await figure(page, "Who reaches what").getByRole("img").elementHandle();
  await page.waitForFunction((canvas) => canvas.width === canvas.clientWidth, chart);
  const light = await chart.evaluate((canvas) => canvas.toDataURL());
  await button(page, "Switch to the dark theme").click();
  await page.waitForFunction(([canvas, light]) => canvas.toDataURL() !== light, [chart, light]);
  assert.equal(
    await page.evaluate(() => getComputedStyle(document.body).backgroundColor),
    "rgb(18, 20, 23)",
  );
  await page.reload();
  await button(page, "Switch to the light theme").waitFor();
});

test("a phone shows the answer, the picture and the lesson at once, and a change beside its effect", async (t) => {
  const page = await user.openResult(t, { viewport: VIEWPORTS.phone });
  const lesson = page.getByRole("link", { name: "Lesson", exact: true });
  for (const part of [page.locator(".answer"), page.locator(".network-picture"), lesson]) {
    const { y, height } = await part.boundingBox();
    assert.ok(y >= 0 && y + height <= VIEWPORTS.phone.height, `${part}`);
  }
  await button(page, "Settings").click();
  await user.enter(page, "Number of seeds", 2);
  assert.match(await said(page.locator(".sheet-head")), /^Tell these 2 people/);
  const box = (selector) => page.locator(selector).boundingBox();
  const [picture, head] = [await box(".network-picture"), await box(".sheet-head")];
  assert.ok(picture.y >= 0 && picture.y + 200 < head.y, "the network is above the settings");
  assert.ok(head.y + head.height <= (await user.field(page, "Number of seeds").boundingBox()).y);
  await button(page, "Done").click();
  assert.equal(await user.field(page, "Number of seeds").isVisible(), false);
});

test("the keyboard alone removes a seed, undoes that, lights a seed and steps the story", async (t) => {
  const page = await user.openResult(t);
  const tabTo = async (target) => {
    const element = await target.elementHandle();
    for (
      let presses = 0;
      !(await element.evaluate((e) => e === document.activeElement));
      presses++
    ) {
      assert.ok(presses < 200, `Tab never reaches ${target}`);
      await page.keyboard.press("Tab");
    }
  };
  const seeds = await user.seeds(page);
  await tabTo(button(page, "My own"));
  await page.keyboard.press("Enter");
  await user.settled(page);
  await tabTo(button(page, `Remove seed ${seeds[0]}`));
  await page.keyboard.press("Enter");
  await user.settled(page);
  assert.deepEqual(await user.seeds(page), seeds.slice(1));
  await page.keyboard.press("Control+z");
  await page.keyboard.press("Control+z");
  await user.settled(page);

  await tabTo(page.getByText("All figures in one table"));
  await page.keyboard.press("Enter");
  await tabTo(button(region(page, "The seeds"), seeds[1]));
  assert.deepEqual(await page.locator(".chip.lit bdi").allTextContents(), [seeds[1]]);
  await tabTo(page.getByRole("tab", { name: "Overlap" }));
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("ArrowRight");
  await tabTo(page.getByRole("slider", { name: "Round" }));
  await page.keyboard.press("ArrowRight");
  assert.match(await said(figure(page, "SIM, round by round")), /Round 2 of 5/);
});
