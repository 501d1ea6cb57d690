// Whether the answer survives other assumptions, and answers that come while the work goes on.

import assert from "node:assert/strict";
import { test } from "node:test";
import { openApp } from "./support/harness.js";
import * as user from "./support/page.js";

const { button, field, figure, region, said } = user;
const findings = (page) => said(region(page, "Findings"));

test("the regime comes first, and the sweep leads to robust seeds", async (t) => {
  const page = await user.openResult(t, { path: "#sample=karate&method=degree&weights=0.9" });
  const first = region(page, "Findings").locator(".sentences > :first-child");
  assert.match(await said(first), /one seed reaches nearly all.*Try strength/);
  await first.getByRole("button", { name: /Try strength/ }).click();
  await user.settled(page);
  assert.doesNotMatch(await findings(page), /hardly matters/);

  await user.choose(page, "Network", "A town and its villages");
  await user.chapter(page, "Choice");
  await user.press(page, "Show without SIM");
  await user.chapter(page, "What if");
  const sweep = figure(page, "Spread against strength");
  assert.match(await said(sweep), /These seeds .*only \d+% of .*this strength.*every strength/);
  const worst = async () => {
    const { text } = await user.save(page, "More: Spread against strength", "Table as CSV");
    const rows = text.trim().split("\r\n").slice(1);
    assert.equal(rows.length, 9);
    return Math.min(...rows.map((row) => Number(row.split(",")[7])));
  };
  const before = await worst();
  await user.press(page, "Choose seeds for the worst case");
  assert.equal(await field(page, "Robust over").inputValue(), "0.25..4");
  assert.ok((await worst()) > before + 5);
});

test("seeds are scored under the other contagion, and beside random ones", async (t) => {
  const page = await user.openResult(t, { path: "#sample=clubs&view=findings,contagion,compare" });
  const complex = await findings(page);
  assert.match(complex, /synergy.*2 neighbours needed/);
  await button(page, "Score these seeds under simple contagion").click();
  await page.getByText(/one chance to persuade each neighbour, these seeds reach/).waitFor();
  await user.press(page, "Switch to that model");
  assert.match(await findings(page), /an independent cascade/);

  await user.compared(page);
  await page.getByText(/random seeds reach .* each named by a random person/).waitFor();
  await user.tableOf(page, "The methods compared");
  await page.getByRole("button", { name: /Show the other/ }).click();
  const methods = (await user.rows(figure(page, "The methods compared"))).map((row) => row.Method);
  assert.deepEqual(methods.slice(-2), ["Random people", "Their friends"]);
  await user.choose(page, "Model", "Threshold");
  assert.equal(await findings(page), complex);
});

/** Presses the button with this text as soon as it shows, and gives the seeds shown just then. */
function pressAtOnce(text) {
  window.pressed = new Promise((done) => {
    const observer = new MutationObserver(() => {
      const found = [...document.querySelectorAll("button")].find((it) => it.textContent === text);
      if (!found) return;
      observer.disconnect();
      done([...document.querySelectorAll(".chips bdi")].map((it) => it.textContent).sort());
      found.click();
    });
    observer.observe(document.body, { childList: true, subtree: true });
  });
}

test("a search shows seeds early and can be stopped, and a comparison fills in", async (t) => {
  const page = await user.openResult(t, { path: "#view=findings,compare" });
  await page.evaluate(pressAtOnce, "Stop and keep these seeds");
  await page.evaluate(() => (location.hash = "sample=ba:20000&method=auto&view=findings,compare"));
  const early = await page.evaluate(() => window.pressed);
  await user.settled(page);
  assert.equal(early.length, 4);
  assert.deepEqual(await user.seeds(page), early);
  assert.equal(await button(page, "My own").getAttribute("aria-pressed"), "true");

  await page.evaluate(() => {
    const observer = new MutationObserver(() => {
      const cancel = document.querySelector('[aria-label="Cancel the comparison"]');
      if (document.querySelector('figure[aria-label="The methods compared"]')) cancel?.click();
    });
    observer.observe(document.body, { childList: true, subtree: true });
  });
  await user.compared(page);
  await page.getByText("The comparison was stopped").waitFor();
  const rows = await user.tableOf(page, "The methods compared");
  assert.ok(rows.length < 12 && user.estimate(rows[0].Spread).value > 4);
});

test("an embed shows just the parts that it names", async (t) => {
  const page = await openApp(t, { path: "blank.html", isolated: false });
  await page.evaluate(() => {
    const src = "./#sample=district&view=roster,fairness&controls=goal,fairness";
    document.body.replaceChildren(Object.assign(document.createElement("iframe"), { src }));
    document.body.firstChild.style = "width: 700px; height: 880px";
  });
  const frame = page.frameLocator("iframe");
  await frame.getByLabel("Fair to all groups").check();
  await frame.getByRole("region", { name: "The roster" }).getByText("Ridge").first().waitFor();
  await figure(frame, "Reach by group").waitFor();
  const controls = frame.locator(".quick-settings :is(input, select)");
  assert.deepEqual(await controls.evaluateAll((all) => all.map((it) => it.ariaLabel)), [
    "Goal",
    "Number of seeds",
    "Group by",
    "Seeds in each group",
    "Fair to all groups",
  ]);
});
