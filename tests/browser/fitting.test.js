// The model against what really happened.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible } from "./support/access.js";
import { dataFile } from "./support/harness.js";
import * as net from "./support/network.js";
import * as user from "./support/page.js";
import { latestReport } from "./support/reports.js";

const { button, region, said } = user;
const panel = (page) => region(page, "Did the network matter?");
const pick = (page, label, option) =>
  panel(page).getByLabel(label, { exact: true }).selectOption(option);

test("the sample's adoptions are fitted, shown in the network, and planned with", async (t) => {
  const page = await net.openView(t, { path: "#sample=adopters", reducedMotion: "reduce" });
  await user.chapter(page, "What happened");
  await panel(page).getByText("Adoption is consistent with contagion:").waitFor();
  const [, low, high] = (await said(panel(page))).match(/allow for ([\d.]+)% to ([\d.]+)%/);
  assert.ok(Number(low) < 7 && 7 < Number(high), "the sample was drawn with a chance of 7%");
  assert.equal((await user.tableOf(page, "Adoption over time")).length, 10);
  await assertAccessible(page);
  await button(page, "Colour the network by it").click();
  await net.legend(page).getByText("adopted_in").waitFor();
  assert.match((await user.save(page, "Export", "Report as HTML")).text, /Adoption over time/);

  await button(page, "Plan the next campaign with this chance").click();
  const { settings, roster } = await latestReport(page, (it) => it.settings.model === "sir");
  assert.deepEqual(
    [settings.recovery, settings.steps, settings.robust.split(",").length],
    [0, 10, 3],
  );
  assert.ok(roster.every(({ columns }) => columns.adopted_in === null));

  await user.choose(page, "Network", "A district with remote hamlets");
  assert.equal(await panel(page).count(), 0);
});

test("Korea's last code is asked about, and its first adopters serve a fit without times", async (t) => {
  const files = ["edges", "nodes"].map((it) => dataFile(t, `people/korea/${it}.csv`));
  if (!files[0]) return;
  const page = await user.openResult(t);
  await user.pick(page, files);
  await user.chapter(page, "What happened");
  await pick(page, "What happened", "adoption_time");
  await panel(page).getByText("does 11 mean never?").waitFor();
  await panel(page)
    .locator(".row")
    .getByRole("button", { name: "Never is written as: 11" })
    .click();
  await panel(page).getByText("shared surroundings can pass for contagion").waitFor();
  await pick(page, "Compare within", "village");
  await panel(page).getByText("a chance of 1.8% in a period").waitFor();
  await page.reload();
  await page.getByRole("tab", { name: "What happened" }).click();
  await panel(page).getByText("The data allow for 1.1% to 2.5%").waitFor();

  await pick(page, "What happened", "adopted");
  await panel(page).getByLabel("Who was really seeded").fill("adoption_time=1");
  await page.keyboard.press("Enter");
  assert.equal((await user.tableOf(page, "Reach against take-up")).length, 12, "of 25 villages");
});
