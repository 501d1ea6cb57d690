import assert from "node:assert/strict";
import { test } from "node:test";
import { AxeBuilder } from "@axe-core/playwright";
import { openApp } from "./support/harness.js";

test("each answer of the lesson is hidden at first, and the engine bears it out", async (t) => {
  const page = await openApp(t, { path: "lesson/", isolated: false, reducedMotion: "reduce" });
  const { violations } = await new AxeBuilder({ page }).exclude("seed-scope").analyze();
  assert.deepEqual(violations, []);

  const figures = async (id) => {
    const part = page.locator(`#${id}`);
    assert.ok(await part.locator(".try").isVisible());
    assert.ok(await part.locator("details > p").isHidden());
    for (const embed of await part.locator("seed-scope").all()) {
      if (await embed.isHidden()) await part.locator("summary").click();
      await embed.scrollIntoViewIfNeeded();
      await page.waitForFunction((embed) => embed.report, await embed.elementHandle());
      assert.equal(await embed.locator("iframe").contentFrame().getByRole("alert").count(), 0);
    }
    const shown = await part.locator("output").allTextContents();
    await part.evaluate((part) => part.remove());
    assert.ok(shown.every(Boolean));
    return shown.map(Number);
  };

  const [atOneTenth, atTwoTenths] = await figures("spread");
  assert.ok(atTwoTenths > 2.2 * atOneTenth);

  const [alone, together, least] = await figures("overlap");
  assert.ok(alone > 2 * together && least < together / 10);

  // By hand: the variance is 4 + 4 + 9 + 2.25, of which Ann and Bo share the last.
  const shares = [9, 6.25, 2.25].map((part) => Number((part / 19.25).toFixed(2)));
  assert.deepEqual(await figures("indices"), shares);

  const [replaced, before, after] = await figures("sim");
  assert.ok(replaced >= 1 && after > 1.1 * before);

  assert.deepEqual(await figures("synergy"), [2, 14]);
});
