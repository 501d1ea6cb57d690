import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertAccessible } from "./support/access.js";
import {
  newPage,
  openApp,
  screenshot,
  startSite,
  temporaryFolder,
  VIEWPORTS,
} from "./support/harness.js";
import { find, middle, still } from "./support/network.js";
import { button, openResult, said, seeds } from "./support/page.js";
import { expectedReport, latestReport } from "./support/reports.js";

import { ROOT } from "./support/site.js";

/** Ann and Bo share six listeners, and Cy has five of their own. */
const AUDIENCES = "src=lesson/audiences.csv&directed&weights=1&k=2";

const panel = (page) => page.getByRole("region", { name: "Challenge" });
const rows = async (page, name) =>
  Promise.all(
    (await panel(page).getByRole("list", { name }).getByRole("listitem").all()).map(said),
  );

async function click(page, name) {
  await find(page, name);
  await page.mouse.click(...(await middle(page)));
  await button(page, `Remove ${name}`).waitFor();
}

test("a player picks with the answer hidden, learns what overlap cost, and does better", async (t) => {
  const page = await openApp(t, { path: `#${AUDIENCES}&challenge`, reducedMotion: "reduce" });
  await panel(page).getByText("Pick 2 seeds").waitFor();
  await still(page);
  await click(page, "Cy");
  assert.ok(await button(page, "Spread the word").isDisabled());
  await click(page, "Ann");
  await click(page, "Bo");
  await button(page, "Remove Cy").waitFor({ state: "detached" });
  assert.equal(await page.evaluate(() => window.reports), undefined);
  assert.match(page.url(), /&k=2&.*challenge=true$/);
  assert.doesNotMatch(page.url(), /seeds|steps/);
  await assertAccessible(page);

  await button(page, "Spread the word").click();
  await panel(page).getByText("62% of the best set's reach").waitFor();
  const standings = await rows(page, "Reached on average");
  assert.deepEqual(standings, ["You 8", "Best-connected 8", "Best set 13"]);
  assert.match(
    await said(panel(page)),
    /Overlap costs about 6\. .* 14, .* Ann and Bo overlap most/,
  );
  assert.deepEqual(await rows(page, "What each seed adds"), ["Ann 1", "Bo 1"]);
  await assertAccessible(page);

  await button(page, "The best set").click();
  await panel(page).getByText("There is hardly any overlap.").waitFor();
  await button(page, "Try again").click();
  await button(page, "Remove Ann").click();
  await click(page, "Cy");
  await button(page, "Spread the word").click();
  await panel(page).getByText("You match the best set found.").waitFor();
  assert.deepEqual((await rows(page, "Reached on average")).slice(0, 2), [
    "You 13",
    "Your last try 8",
  ]);
});

test("homework hides the best set, and the answer is a line of plans and a link", async (t) => {
  const page = await openResult(t, { path: `#${AUDIENCES}` });
  const text = (name) => page.getByRole("textbox", { name, exact: true }).inputValue();
  await button(page, "Share").click();
  await page.getByLabel("Readers get").selectOption({ label: "Homework" });
  await page.goto(await text("Link"));
  await page.reload();
  await panel(page).getByText("Pick 2 seeds").waitFor();
  for (const name of ["Ann", "Bo"]) await click(page, name);
  await button(page, "Spread the word").click();
  await panel(page).getByText("62% of the best set's reach").waitFor();
  for (const name of ["The best set", "Leave the challenge"]) {
    assert.ok(await button(page, name).isHidden(), name);
  }
  assert.match(page.url(), /challenge=homework/);

  await page.getByLabel("Your name").fill("Roy, Kim");
  await assertAccessible(page);
  await screenshot(page, "homework");
  const plans = join(temporaryFolder(t), "plans.csv");
  writeFileSync(plans, `plan,node\n${await text("As a line")}\nLee,"Bo,Cy"\n`);
  const ties = readFileSync(join(ROOT, "public/lesson/audiences.csv"));
  const marked = expectedReport(ties, { command: "compare", directed: true, weights: 1, plans });
  assert.deepEqual(
    marked.plans.map(({ name, spread }) => `${name}: ${spread.value}`),
    ["Roy, Kim: 8", "Lee: 13"],
  );
  await page.goto(await text("As a link"));
  await page.getByText("Tell these 2 people, and 8 of 14 hear.").waitFor();
  assert.deepEqual(await seeds(page), ["Ann", "Bo"]);
});

test("the app starts a challenge and gets its analysis back afterwards", async (t) => {
  const page = await openApp(t, { path: "#sample=karate&barred=2", reducedMotion: "reduce" });
  const [report, address] = [await latestReport(page), page.url()];
  await button(page, "Try it yourself").click();
  await panel(page).getByText("The challenge ignores these settings: Barred nodes.").waitFor();
  await page.evaluate(() => delete window.reports);
  await button(page, "Leave the challenge").click();
  assert.deepEqual(await latestReport(page), report);
  assert.equal(page.url(), address);
  assert.ok(await button(page, "Undo").isHidden());

  await button(page, "Try it yourself").click();
  await button(page, "One seed fewer").click();
  await panel(page).getByText("Pick 2 seeds").waitFor();
  await button(page, "Another network").click();
  await panel(page).getByText("Les Misérables").waitFor();
  await button(page, "Embed").click();
  const code = await page.getByRole("textbox", { name: "Element" }).inputValue();
  assert.match(code, /sample="les-miserables" .*challenge="true"/);
});

test("an embedded challenge spreads step by step, and tells its host only the score", async (t) => {
  const host = `<!doctype html><html lang=en><meta charset=utf-8><title>Host</title>
    <meta name=viewport content="width=device-width"><link rel=icon href=data:,>
    <script type=module src=embed.js></script>
    <seed-scope src=lesson/two-sources.csv directed model=lt thresholds=0.6 k=2 challenge></seed-scope>`;
  const site = await startSite(t, {
    override: (path) => (path === "/host.html" ? host : undefined),
  });
  const page = await newPage(t, { origins: [site.url], viewport: VIEWPORTS.phone });
  await page.goto(`${site.url}host.html`);
  const frame = page.frameLocator("iframe");
  await panel(frame).getByText("Pick 2 seeds").waitFor();
  for (const name of ["Ann", "Bo"]) {
    await frame.getByRole("combobox", { name: "Find a node" }).fill(name);
    await frame.getByRole("option", { name }).click();
    await button(frame, "Add as a seed").click();
    await button(frame, `Remove ${name}`).waitFor();
  }
  await button(frame, "Spread the word").click();
  await panel(frame).getByText("Teamwork wins about 12.").waitFor();
  await panel(frame).getByText("You match the best set found.").waitFor();
  const told = await page
    .frames()[1]
    .evaluate(() => window.reports.map(({ spread }) => spread.value));
  assert.deepEqual([...new Set(told)], [14]);
  assert.match(await frame.getByRole("link").getAttribute("href"), /challenge=true/);
  await screenshot(page, "challenge-embed-phone", { fullPage: true });
});
