import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "./support/access.js";
import { openApp } from "./support/harness.js";
import * as net from "./support/network.js";
import { button, headline, press, rows, said, settled, spread, tableOf } from "./support/page.js";
import { setField } from "./support/reports.js";

/** Scrolls to a part's first embed, and gives its frame once that has a picture. */
async function pictureOf(page, id) {
  // The embeds before it would start too, and take their time.
  await page
    .locator(`section:has(~ #${id})`)
    .evaluateAll((all) => all.forEach((it) => it.remove()));
  const embed = page.locator(`#${id} > seed-scope`);
  await embed.scrollIntoViewIfNeeded();
  await page.waitForFunction((embed) => embed.report, await embed.elementHandle());
  const frame = await (await embed.locator("iframe").elementHandle()).contentFrame();
  await net.painted(frame);
  return frame;
}

test("each answer of the lesson is hidden at first, and the engine bears it out", async (t) => {
  const page = await openApp(t, { path: "lesson/", isolated: false, reducedMotion: "reduce" });
  await assertAccessible(page, { outside: "seed-scope", strict: true });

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

  assert.deepEqual(await figures("draw"), [7, 13]);

  const [atOneTenth, atTwoTenths] = await figures("spread");
  assert.ok(atTwoTenths > 2.2 * atOneTenth);

  await page.locator("#challenge seed-scope").scrollIntoViewIfNeeded();
  await page.frameLocator("#challenge iframe").getByText("Pick 3 seeds").waitFor();

  // The question asks for each seed's reach alone.
  await page.locator("#overlap seed-scope").first().scrollIntoViewIfNeeded();
  await page
    .locator("#overlap iframe")
    .first()
    .contentFrame()
    .getByRole("figure", { name: "What each seed adds" })
    .waitFor();
  const [alone, together, least] = await figures("overlap");
  assert.ok(alone > 2 * together && least < together / 10);

  // By hand: the variance is 4 + 4 + 9 + 2.25, of which Ann and Bo share the last.
  const shares = [9, 6.25, 2.25].map((part) => Number((part / 19.25).toFixed(2)));
  assert.deepEqual(await figures("indices"), shares);

  const [atFirst, atLast, replaced, before, after] = await figures("sim");
  assert.ok(atLast > 2 * atFirst && replaced >= 1 && after > 1.1 * before);

  assert.deepEqual(await figures("synergy"), [2, 14]);

  // Clubs of 40, 36 and 28, 18 of the band's 22, and the broadcaster between them.
  assert.deepEqual(await figures("complex"), [2, 123, 4]);

  const [leftOut, lifted, price, spread] = await figures("fairness");
  assert.ok(leftOut < 5 && lifted > 30 && 0.1 * spread < price && price < 0.5 * spread);

  // Behind Ann lie Bo and five others, and behind Cy and Di a ring of eight.
  assert.deepEqual(await figures("stopping"), [13, 7, 2, 10]);
});

test("the first Play shows news that spreads", async (t) => {
  const page = await openApp(t, { path: "lesson/", isolated: false });
  const frame = await pictureOf(page, "spread");
  await button(frame, "Play one cascade").click();
  const caption = frame.getByRole("group", { name: "Cascade player" }).getByRole("status");
  await caption.getByText(/Step (\d+) of \1:/).waitFor();
  assert.ok(Number((await said(caption)).match(/(\d+) active/)?.[1]) >= 8, await said(caption));
});

test("each question can be answered through the controls of its own embed", async (t) => {
  const page = await openApp(t, { path: "blank.html", isolated: false, reducedMotion: "reduce" });
  await page.addInitScript(net.watchCanvases);
  await page.goto(new URL("lesson/", page.url()).href);
  let frame;
  const reads = (text) => frame.getByText(text).waitFor();
  const set = async (label, value) => {
    await setField(frame, label, value);
    await settled(frame);
  };
  const click = async (...names) => {
    for (const name of names) {
      await net.find(frame, name);
      await net.picture(frame).click();
      await settled(frame);
    }
  };
  const column = (table, name) => table.map((row) => parseFloat(row[name]));

  await t.test("a second tie to the same people adds nobody", async () => {
    frame = await pictureOf(page, "draw");
    const tie = async (from) =>
      net.drag(page, await net.nodeAt(frame, from), await net.nodeAt(frame, "Cy"));
    await tie("Ann");
    await reads("That tie added 6 people.");
    await tie("Bo");
    await reads("That tie added nobody, and made Ann and Bo overlap more.");
  });

  await t.test("twice the chance gives more than twice the spread", async () => {
    frame = await pictureOf(page, "spread");
    const before = await spread(frame);
    await set("Weight of each edge", 0.2);
    assert.ok((await spread(frame)).value > 2.2 * before.value);
  });

  await t.test("the five best-connected do not add up, and one swap gains", async () => {
    frame = await pictureOf(page, "overlap");
    const [before, table] = [await spread(frame), await tableOf(frame, "What each seed adds")];
    assert.ok(column(table, "Alone").reduce((a, b) => a + b) > 2 * before.value);
    await click("Di", "Ida");
    assert.ok((await spread(frame)).value > 1.3 * before.value);
  });

  await t.test("Ann's total index is lower than Cy's only because of Bo", async () => {
    frame = await pictureOf(page, "indices");
    const totals = (table) =>
      ["Ann", "Cy"].map((it) => +table.find(({ Seed }) => Seed === it).Total);
    const [ann, cy] = totals(await tableOf(frame, "First-order and total index"));
    await click("Bo");
    const [alone, beside] = totals(await rows(frame));
    assert.ok(ann < cy && alone > beside, `${[ann, cy, alone, beside]}`);
  });

  await t.test("a candidate's index rises as its rivals drop out", async () => {
    frame = await pictureOf(page, "sim");
    await tableOf(frame, "SIM, round by round");
    await frame.getByRole("button", { name: /^Show the other/ }).click();
    const own = (await rows(frame)).filter((row) => row.Candidate === "Ann");
    const totals = column(own, "Total index");
    assert.ok(totals.at(-1) > 2 * totals[0], `${totals}`);
  });

  await t.test("two seeds reach more together than one by one", async () => {
    frame = await pictureOf(page, "synergy");
    assert.equal(await headline(frame), "1");
    await click("Bo");
    assert.equal(await headline(frame), "14");
    await click("Ann");
    assert.equal(await headline(frame), "1");
    await set("Thresholds", 0.4);
    assert.equal(await headline(frame), "13");
  });

  await t.test("four seeds win nearly four clubs", async () => {
    frame = await pictureOf(page, "complex");
    await press(frame, "Choose for me");
    await reads("Start with these 4 people, and you reach 123 of 192.");
  });

  await t.test("fairness has a price, and further seeds add little", async () => {
    frame = await pictureOf(page, "fairness");
    const six = await spread(frame);
    await set("Number of seeds", 9);
    assert.equal(Math.min(...column(await tableOf(frame, "Reach by group"), "Seeds")), 1);
    assert.ok(((await spread(frame)).value - six.value) / 3 < six.value / 6 / 2);
    await set("Number of seeds", 6);
    await frame.getByLabel("Fair to all groups").check();
    await reads("The price of fairness is");
    assert.ok((await spread(frame)).value < 0.9 * six.value);
  });

  await t.test("Cy and Di are the best choice only together", async () => {
    frame = await pictureOf(page, "stopping");
    await click("Bo");
    await reads("This spares 7 people");
    await click("Cy", "Ann");
    await reads("This spares 1 person");
    await click("Di");
    await reads("This spares 10 people");
  });
});

test("an answer gets its figures though none of its pictures is in view", async (t) => {
  const page = await openApp(t, { path: "lesson/", isolated: false, reducedMotion: "reduce" });
  await page.locator("#complex details").evaluate((answer) => (answer.open = true));
  await page.waitForFunction(() => !document.querySelector("#complex output:empty"));
  assert.deepEqual(await page.locator("#complex output").allTextContents(), ["2", "123", "4"]);
  assert.equal(await page.evaluate(() => scrollY), 0);
  assert.equal(await page.locator("#fairness iframe[src]").count(), 0);
});

test("the lesson, its pictures and the guide take the theme chosen in the app", async (t) => {
  const page = await openApp(t, { path: "#sample=karate", isolated: false, colorScheme: "light" });
  const scheme = (frame) =>
    frame.evaluate(() => getComputedStyle(document.documentElement).colorScheme);
  await button(page, "Switch to the dark theme").click();
  const site = new URL("./", page.url()).href;
  await page.goto(`${site}lesson/`);
  assert.equal(await scheme(page), "dark");
  assert.equal(await scheme(await pictureOf(page, "spread")), "dark");
  await page.goto(`${site}guide/`);
  assert.equal(await scheme(page), "dark");
  await page.goto(`${site}guide/?theme=light`);
  assert.equal(await scheme(page), "light");
});
