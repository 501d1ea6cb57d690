// Work that leaves the tab or is played with: links, other tabs, the challenge and a talk.

import assert from "node:assert/strict";
import { test } from "node:test";
import { newPage, openApp, startSite } from "./support/harness.js";
import * as net from "./support/network.js";
import * as user from "./support/page.js";
import { latestReport } from "./support/reports.js";
import { untilStored } from "./support/storage.js";
import { file, give, PEOPLE, planned, TIES, told, value } from "./support/work.js";

const { button, said } = user;
const panel = (page) => page.getByRole("region", { name: "Challenge" });

async function shared(page, withFile = false) {
  await button(page, "Share").click();
  if (withFile) await page.getByLabel("Put my network into the link").check();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  await page.keyboard.press("Escape");
  return link;
}

test("a file that came in a link enters no other link without a tick", async (t) => {
  const whole = await shared(await planned(t), true);
  assert.match(whole, /&data=/);
  const page = await user.openResult(t, { path: new URL(whole).hash });
  assert.doesNotMatch(await shared(page), /data=/);
  await give(page, file("ties.csv", TIES));
  assert.doesNotMatch(page.url() + (await shared(page)), /data=/);

  const report = await latestReport(page);
  await untilStored(page, "ties.csv");
  await page.reload();
  assert.deepEqual(await latestReport(page), report);
});

test("a link without its files asks for both, and reads them as its maker did", async (t) => {
  const maker = await planned(t);
  await user.press(maker, "One way");
  const report = await latestReport(maker);
  const page = await user.openResult(t, { path: new URL(maker.url()).hash });
  const alert = (text) => page.getByRole("alert").getByText(text).waitFor();
  await alert(/"ties.csv" with the node table "nodes.csv"/);
  await give(page, file("ties.csv", TIES));
  await alert(/Now open the other, "nodes.csv"/);
  await give(page, file("nodes.csv", PEOPLE));
  assert.deepEqual(await latestReport(page), report);

  const other = await user.openResult(t, { path: new URL(maker.url()).hash });
  await give(other, file("ties.csv", `${TIES}Bo,Cy\n`), file("nodes.csv", PEOPLE));
  await other
    .getByRole("alert")
    .getByText(/not exactly what it was made with/)
    .waitFor();
  assert.equal(await value(other, "Barred nodes"), "Ann,Ed");
});

test("a tab keeps its file again after another has emptied the storage", async (t) => {
  const page = await planned(t);
  await untilStored(page, "fixed=Bo");
  const other = await page.context().newPage();
  await other.goto(new URL("#sample=karate", page.url()).href);
  await button(other, "Share").click();
  await button(other, "Forget").click();
  await other.getByText("Forgotten").waitFor();
  await other.close();

  await user.enter(page, "Number of seeds", 2);
  const report = await latestReport(page);
  await untilStored(page, "k=2");
  await page.reload();
  assert.deepEqual(await latestReport(page), report);
});

test("a challenge leaves one's own seeds alone, and gives them to nobody", async (t) => {
  const page = await user.openResult(t, { path: "#sample=karate&seeds=2,3,4" });
  await user.press(page, "Remove seed 4");
  for (const leave of [
    () => button(page, "Leave the challenge").click(),
    () => page.goBack(),
    async () => {
      await page.reload();
      await button(page, "Leave the challenge").click();
    },
  ]) {
    await button(page, "Try it yourself").click();
    await button(page, "Embed").click();
    const code = await page.getByRole("textbox", { name: "Frame" }).inputValue();
    assert.match(code, /k=2.*challenge=true/);
    assert.doesNotMatch(code + page.url(), /seeds=/);
    await page.keyboard.press("Escape");
    await button(page, "One seed fewer").click();
    await panel(page).getByText("Pick 1 seed").waitFor();
    await leave();
    await user.region(page, "Findings").waitFor();
    assert.deepEqual(await user.seeds(page), ["2", "3"]);
    assert.match(page.url(), /seeds=2,3/);
  }
});

test("in a challenge a set has one figure, and the host hears only of the player's", async (t) => {
  const host = `<!doctype html><meta charset=utf-8><link rel=icon href=data:,>
    <script type=module src=embed.js></script><seed-scope sample=karate k=2 challenge></seed-scope>
    <script>window.scores = []; addEventListener("result", (it) => scores.push(it.detail.spread.value))</script>`;
  const site = await startSite(t, {
    isolated: false,
    override: (path) => (path === "/host.html" ? host : undefined),
  });
  const page = await newPage(t, { origins: [site.url], reducedMotion: "reduce" });
  await page.goto(`${site.url}host.html`);
  const frame = page.frameLocator("iframe");
  const play = async (names) => {
    for (const name of names) {
      await frame.getByRole("combobox", { name: "Find a node" }).fill(name);
      await frame.getByRole("listbox").getByRole("option").first().click();
      await button(frame, "Add as a seed").click();
      await button(frame, `Remove ${name}`).waitFor();
    }
    await button(frame, "Spread the word").click();
    await button(frame, "The best set").waitFor();
  };
  await play(["12", "13"]);
  await button(frame, "Play one cascade").click();
  await button(frame, "The best set").click();
  const adds = panel(frame).getByRole("list", { name: "What each seed adds" });
  await adds.getByText("34", { exact: true }).waitFor();
  const best = await adds.locator("bdi").allTextContents();
  assert.equal((await page.evaluate(() => window.scores)).length, 1);

  await button(frame, "Try again").click();
  for (const name of ["12", "13"]) await button(frame, `Remove ${name}`).click();
  await play(best.reverse());
  await button(frame, "Play one cascade").waitFor();
  const rows = panel(frame).getByRole("list", { name: "Reached on average" }).getByRole("listitem");
  const figures = await Promise.all((await rows.all()).map(said));
  assert.equal(figures[0].replace("You", "Best set"), figures.at(-1));
  await page.waitForFunction(() => window.scores.length === 2);
});

test("what is tried in a talk stays there, unless the speaker keeps it", async (t) => {
  const page = await net.openView(t, { path: "#sample=karate&seeds=2,3", reducedMotion: "reduce" });
  await net.more(page, "Present");
  const before = await latestReport(page);
  await page.keyboard.press("ArrowUp");
  await latestReport(page, (report) => report.spread.value > before.spread.value);
  assert.doesNotMatch(page.url(), /strength/);
  await button(page, "Stop presenting").click();
  await latestReport(page, (report) => report.spread.value === before.spread.value);
  assert.match(await told(page), /back as it was/);
  await user.press(page, "Keep the changes");
  assert.match(page.url(), /strength=1\.\d/);
});

test("the dial says when its release has chosen other seeds, and offers those that were held", async (t) => {
  const star = (hub, size, p) =>
    Array.from({ length: size }, (_, at) => `${hub},${hub}${at},${p}\n`).join("");
  const page = await openApp(t, { reducedMotion: "reduce" });
  await give(
    page,
    file(
      "rivals.csv",
      `# Directed graph\nsource,target,p\n${star("a", 4, 1)}${star("b", 10, 0.25)}`,
    ),
  );
  await user.enter(page, "Number of seeds", 1);
  await page.getByRole("slider", { name: "Strength", exact: true }).press("End");
  assert.match(await told(page), /chosen again for this strength/);
  assert.deepEqual(await user.seeds(page), ["b"]);
  await user.press(page, "Keep the earlier seeds");
  assert.deepEqual(await user.seeds(page), ["a"]);
  assert.match(page.url(), /strength=/);
});
