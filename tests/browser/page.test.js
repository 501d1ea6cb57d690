// Opening networks, changing settings, and what happens when that goes wrong.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { dataFile } from "./support/harness.js";
import * as user from "./support/page.js";

const { button, field, region, said } = user;

test("it opens on two plain sentences and few controls, and SIM gains there", async (t) => {
  const page = await user.openResult(t);
  assert.match(
    await said(region(page, "Findings")),
    /^Tell these 5 people, and about 283 of 336 hear\.The 5 best-connected people would reach only 133\.Try it yourself[^±]*are called seeds[^±]*$/,
  );
  const inView = await page
    .locator("a, button, input, select, textarea, summary, [tabindex]")
    .evaluateAll(
      (all) =>
        all.filter((it) => it.checkVisibility() && it.getBoundingClientRect().top < innerHeight)
          .length,
    );
  assert.ok(inView <= 35, `${inView} controls`);

  const refined = await user.spread(page);
  await user.chapter(page, "Choice");
  const gain = user.estimate(await user.exactly(page.getByText("SIM gains")));
  await user.press(page, "Show without SIM");
  user.assertNear(await user.headline(page), refined.value - gain.value);
  await user.press(page, "Search for the best seeds");
  await page.getByText("Auto gains").waitFor();
});

test("the indices are taught by the largest pair, and nothing empty is shown", async (t) => {
  const path = "#src=lesson/audiences.csv&directed&weights=1&seeds=Ann,Bo,Cy";
  const page = await user.openResult(t, { path });
  await user.chapter(page, "Indices");
  // By hand: the variance is 4 + 4 + 9 + 2.25, of which Ann and Bo share the last.
  assert.deepEqual(await page.locator(".chapter .sentence").allTextContents(), [
    "Here Ann explains 21% of the variance alone and 32% in all, partly because what Ann adds depends on whether Bo is a seed too.",
    "Ann and Bo are the largest pair, with 12% of the variance, as there are 6 people that either of them would reach without the other.",
    "Ann and Bo, the largest pair, are 2 hops apart and have 12% of the variance, while no pair further apart has over 0%.",
    "Taken one by one they explain 88% of the variance, and the rest comes from groups, such as Ann and Bo with their 12%.",
  ]);
  const groups = await user.shown(page, "All interactions");
  assert.equal((await user.rows(groups)).length, 1);
  await button(groups, "Show 3 rows where this is 0").click();
  assert.equal((await user.rows(groups)).length, 4);

  await user.press(page, "Remove seed Bo");
  assert.equal(await page.getByRole("figure").count(), 1);
  await user.press(page, "Remove seed Cy");
  assert.equal(await page.getByRole("tab", { name: "Indices" }).count(), 0);
});

for (const isolated of [true, false]) {
  test(`a picked file shows its exact figures, ${isolated ? "on threads" : "on one"}`, async (t) => {
    const page = await user.openResult(t, { isolated });
    await user.explain(page, user.SMALL, "a,b,e,g");
    user.assertNear(await user.headline(page), 11.53868);
    const exact = {
      a: [6.667167, 2.42844, 0.207436, 0.114514, 0.266053],
      b: [6.615664, 2.485342, 0.343706, 0.122279, 0.268038],
      e: [6.939262, 2.739284, 0.600503, 0.153006, 0.281031],
      g: [5.947445, 3.885614, 2.927436, 0.403076, 0.431698],
    };
    const rows = await user.rows(await user.shown(page, "The seeds"));
    assert.deepEqual(rows.map((row) => row.Seed).sort(), Object.keys(exact));
    for (const row of rows) {
      ["Alone", "Shapley", "Marginal", "First-order", "Total"].forEach((column, at) =>
        user.assertNear(row[column], exact[row.Seed][at]),
      );
    }
    const findings = await said(region(page, "Findings"));
    assert.match(findings, /g adds the most: about 3 people whom no other seed reaches\./);
    assert.match(
      findings,
      /a adds about 0.2\d? people\. Other seeds also cover 97% of what a reaches\./,
    );
    assert.match(findings, /a and b overlap most/);
    const engine = isolated ? /computes on \d+ threads/ : /computes on a single thread/;
    assert.match(await said(region(page, "Settings")), engine);
  });
}

test("dropping CiteSeer shows SIM lift degree from about 602 to about 687", async (t) => {
  const file = dataFile(t, "graphs/citeseer.csv");
  if (!file) return;
  const page = await user.openResult(t);
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const data = new DataTransfer();
      data.items.add(new File([text], "citeseer.csv"));
      return data;
    },
    readFileSync(file, "utf8"),
  );
  await page.dispatchEvent("main", "dragenter", { dataTransfer });
  await page.getByText("Drop your network to open it").waitFor();
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await page.getByText(/of 2,120 hear/).waitFor();
  await user.settled(page);
  await user.followPaper(page);
  assert.equal((await user.seeds(page)).length, 5);
  const [before, after] = await user.tableOf(page, "Before and after");
  assert.match(before.Seeds, /^1422 582 1214 2782 1943/);
  user.assertNear(before.Spread, 602);
  // Near ties decide the last seeds, so the reference holds for another set of about equal spread.
  assert.ok(Math.abs(user.estimate(after.Spread).value / 687 - 1) < 0.01, after.Spread);
});

test("a bad file or setting is explained, and the earlier result stays", async (t) => {
  const page = await user.openResult(t);
  const earlier = await said(region(page, "Findings"));
  const alert = (text) => page.getByRole("alert").filter({ hasText: text }).first().waitFor();

  await user.enter(page, "Number of seeds", 30000);
  await alert(/Number of seeds cannot be "30000": give a whole number from 1 to 10000/);
  await user.enter(page, "Number of seeds", 5);
  await user.pick(page, "bad.csv", "a,b,0.5\nc,d,high\n");
  await alert(/line 2.*high/is);
  await page.keyboard.press("Escape");
  assert.equal(await said(region(page, "Findings")), earlier);

  await user.explain(page, "alice,bob\nbob,carol\ncarol,dan\n", "bob");
  await user.enter(page, "Seeds by name", "alcie");
  await alert(/alice/);
  await page.getByText("These figures are for the earlier settings.").waitFor();
  assert.deepEqual(await user.seeds(page), ["bob"]);
});

test("a long analysis shows progress, and can be cancelled and undone", async (t) => {
  const page = await user.openResult(t);
  const earlier = await said(region(page, "Findings"));
  await page.getByText("Advanced", { exact: true }).click();
  await field(page, "Runs").fill("16000000");
  await field(page, "Runs").press("Enter");
  await page.getByRole("progressbar").waitFor();
  await user.press(page, "Cancel the analysis");
  await page.getByText(/for the earlier settings|are early estimates|search was stopped/).waitFor();
  assert.equal(await page.getByRole("progressbar").count(), 0);
  await user.press(page, "Undo");
  assert.equal(await said(region(page, "Findings")), earlier);
});

/** Presses a task's Cancel as soon as it shows, however fast the task. */
async function cancelled(page, name, start) {
  const watch = (name) => ({
    shown: new Promise((done) => {
      const observer = new MutationObserver(() => {
        const cancel = document.querySelector(`button[aria-label="${name}"]`);
        if (!cancel) return;
        observer.disconnect();
        done(cancel.parentElement.querySelector("progress") !== null);
        cancel.click();
      });
      observer.observe(document.body, { childList: true, subtree: true });
    }),
  });
  const watcher = await page.evaluateHandle(watch, name);
  await start();
  assert.ok(await watcher.evaluate(({ shown }) => shown), "no progress bar");
  await button(page, name).waitFor({ state: "detached" });
}

test("the advice and the comparison can be cancelled and started again", async (t) => {
  const page = await user.openResult(t);
  const earlier = await said(region(page, "Findings"));
  await cancelled(page, "Cancel the search", async () =>
    (await user.shown(page, "A better seed")).scrollIntoViewIfNeeded(),
  );
  await cancelled(page, "Cancel the comparison", () => button(page, "Compare the methods").click());
  assert.equal(await user.figure(page, "Spread by budget").count(), 0);

  await button(page, "Look for a swap").click();
  await user.figure(page, "Spread by budget").waitFor();
  assert.equal(await user.figure(page, "The methods compared").count(), 0);
  await user.compared(page);
  assert.equal(await said(region(page, "Findings")), earlier);
});

test("messages name the page's controls, not the command line's flags", async (t) => {
  const page = await user.openResult(t);
  await user.pick(page, "small.csv", user.SMALL);
  await page.getByText("Advanced", { exact: true }).click();
  await user.enter(page, "Fixed seeds", "a");
  await user.enter(page, "Barred nodes", "a");
  assert.match(await said(page.getByRole("alert")), /out of Fixed seeds or Barred nodes/);

  await page.getByText("Advanced", { exact: true }).click();
  await button(page.getByRole("alert"), "Barred nodes").click();
  await page.locator('[aria-label="Barred nodes"]:focus').waitFor();
});

test("a new file starts clean with auto, beside the paper's method", async (t) => {
  const page = await user.openResult(t, { path: "#sample=karate&steps=7&weights=0.9" });
  await user.pick(page, "small.csv", user.SMALL);
  const values = (...labels) => Promise.all(labels.map((it) => field(page, it).inputValue()));
  const labels = ["Method", "Number of seeds", "Step limit", "Weights"];
  assert.deepEqual(await values(...labels), ["auto", "5", "", "file"]);

  await user.enter(page, "Number of seeds", 2);
  await user.pick(page, "small.csv", `${user.SMALL}o,p,0.5\n`);
  assert.deepEqual(await values("Number of seeds"), ["2"], "the same file, mended, keeps them");

  await user.chapter(page, "Choice");
  const promised = user.estimate(await user.exactly(page.getByText(/Degree with SIM, reaches/)));
  await user.press(page, "See how SIM chooses");
  await user.figure(page, "SIM, round by round").waitFor();
  user.assertNear(await user.headline(page), promised.value);
});

test("the paper's settings keep the number of seeds, and follow the model", async (t) => {
  const page = await user.openResult(t, { path: "#sample=karate&k=4" });
  const findings = () => said(region(page, "Findings"));
  const paperLt =
    /these 4 people.*Node \d.*weights 1\/in-degree, thresholds 0.01 to 0.19 by 0.01 and 4 steps/;
  await user.choose(page, "Model", "Threshold");
  await user.followPaper(page);
  assert.match(await findings(), paperLt);
  await user.choose(page, "Model", "Cascade");
  assert.match(await findings(), /independent cascade, with the network's weights and 4 steps/);
  assert.doesNotMatch(page.url(), /threshold/);
  await user.choose(page, "Model", "Threshold");
  assert.match(await findings(), paperLt);
});

test("only the open chapter is on the page, remarks fold, and help is linked", async (t) => {
  const page = await user.openResult(t, { path: "#sample=karate&k=20&method=degree&refine=none" });
  for (const [name, first] of [
    ["Spread", "What a single run reaches"],
    ["Indices", "First-order and total index"],
  ]) {
    await user.chapter(page, name);
    assert.equal(await said(page.getByRole("tab", { selected: true })), name);
    assert.equal(await page.locator("figure").first().getAttribute("aria-label"), first);
  }
  assert.equal(await page.locator(".chapter").count(), 1);

  const remark = page.getByText(/With 20 seeds the indices come from/);
  assert.equal(await remark.isVisible(), false);
  await page
    .getByRole("list", { name: "Notes" })
    .getByText(/\d remarks? on sampling/)
    .click();
  assert.equal(await remark.isVisible(), true);

  const address = (name) => page.getByRole("link", { name, exact: true }).getAttribute("href");
  assert.deepEqual([await address("Lesson"), await address("Guide")], ["lesson/", "guide/"]);
  assert.match(await address("Zhang and Chen's paper"), /arxiv/);
});

test("every method and refinement gives seeds, and RIS and auto a bound", async (t) => {
  const page = await user.openResult(t);
  await user.choose(page, "Network", "Zachary's karate club");
  await user.chapter(page, "Choice");
  for (const method of await field(page, "Method").locator("option").allTextContents()) {
    await user.choose(page, "Method", method);
    const { text } = await user.save(page, "Export", "Report as JSON");
    assert.equal(JSON.parse(text).settings.method, method.toLowerCase().replace(" ", "-"));
    assert.equal((await user.seeds(page)).length, 3, method);
    const bound = /at least \d+% of the best possible/.test(
      await said(page.locator(".figure.gain")),
    );
    assert.equal(bound, ["Auto", "RIS"].includes(method), method);
  }
  await user.choose(page, "Method", "Degree");
  await user.choose(page, "Refinement", "None");
  assert.deepEqual(await user.seeds(page), ["1", "33", "34"]);
  await user.choose(page, "Refinement", "Best subset");
  assert.match(await said(page.locator(".figure.gain")), /Best subset (gains|keeps|makes)/);
});

test("own candidates, fixed seeds and barred nodes are honoured", async (t) => {
  const page = await user.openResult(t);
  await user.pick(page, "small.csv", user.SMALL);
  await user.enter(page, "Step limit", "");
  await user.enter(page, "Number of seeds", 2);
  await page.getByText("Advanced", { exact: true }).click();
  await user.enter(page, "My own candidates", "a,b,e,g");
  await user.choose(page, "Refinement", "Best subset");
  assert.ok((await user.seeds(page)).includes("g"));
  await user.choose(page, "Method", "Degree");
  await user.enter(page, "Fixed seeds", "l");
  await user.enter(page, "Barred nodes", "a,b,c");
  const seeds = await user.seeds(page);
  assert.ok(seeds.includes("l") && !seeds.some((seed) => "abc".includes(seed)), String(seeds));
  assert.match(await said(page.getByRole("list", { name: "Current seeds" })), /l\s?fixed/);
});

test("samples have credits and sizes", async (t) => {
  const page = await user.openResult(t);
  await user.choose(page, "Network", "Les Misérables");
  assert.match(await said(region(page, "Settings")), /77 nodes .* 254 edges.*Knuth/);
  await user.choose(page, "Network", "Barabási–Albert");
  await user.enter(page, "Nodes", 123);
  assert.match(await said(region(page, "Findings")), /of 123 hear/);
});

test("seeds can be removed down to none, and each removal undone", async (t) => {
  const page = await user.openResult(t);
  await user.explain(page, user.SMALL, "a,g");
  await user.press(page, "Remove seed a");
  user.assertNear(await user.headline(page), 5.947445);
  await user.press(page, "Remove seed g");
  await page.getByText("There are no seeds yet.").waitFor();
  await button(page, "Undo").click();
  await user.press(page, "Undo");
  assert.deepEqual(await user.seeds(page), ["a", "g"]);
});
