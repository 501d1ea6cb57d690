// Planning a campaign: groups, money, no-shows, and the list to take into the field.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { assertAccessible } from "./support/access.js";
import { dataFile, downloaded } from "./support/harness.js";
import * as user from "./support/page.js";

const { button, field, region, said } = user;
const findings = (page) => said(region(page, "Findings"));

/** Seven separate villages of falling size. Each is a star with a rim, and has two leaders on that. */
function villages() {
  const [edges, nodes] = [["source,target"], ["id,village,leader,note"]];
  for (let village = 1; village <= 7; village++) {
    const [size, id] = [40 - 4 * village, (at) => `v${village}-${at}`];
    for (let at = 0; at < size; at++) {
      nodes.push(`${id(at)},${village},${at === 1 || at === 5 ? 1 : 0},=Zoë ${at}`);
      if (at > 0) edges.push(`${id(0)},${id(at)}`, `${id(at)},${id((at % (size - 1)) + 1)}`);
    }
  }
  return [edges.join("\n"), nodes.join("\n")];
}

function karnataka(t) {
  const paths = ["edges", "nodes"].map((name) => dataFile(t, `people/karnataka/${name}.csv`));
  return paths[0] && paths.map((path) => readFileSync(path, "utf8"));
}

for (const [name, texts, count] of [
  ["generated villages", villages, 7],
  ["Karnataka", karnataka, 43],
]) {
  test(`two files become a roster with one leader in each village: ${name}`, async (t) => {
    const file = (text, at) => {
      return { name: ["edges.csv", "nodes.csv"][at], mimeType: "", buffer: Buffer.from(text) };
    };
    const files = texts(t)?.map(file);
    if (!files) return;
    const page = await user.openResult(t);
    await page.getByLabel("Network file", { exact: true }).setInputFiles(files);
    await page.getByText(/separate parts have no seed/).waitFor();
    await user.choose(page, "Eligible", "leader");
    await user.choose(page, "Group by", "village");
    assert.match(await findings(page), new RegExp(`\\d+ of ${count} villages are not reached`));
    await user.press(page, "Put a seed in each village");
    assert.match(await findings(page), new RegExp(`^Tell these ${count} people.*In every village`));

    const roster = await downloaded(page, () => button(page, "Download the roster").click());
    assert.equal(roster.name, "edges-roster.csv");
    const text = roster.bytes.toString();
    assert.ok(text.startsWith("\ufefforder,seed,village,leader,"), text.slice(0, 80));
    const [headings, ...rows] = text
      .trim()
      .split("\r\n")
      .map((line) => line.split(","));
    const column = (heading) => rows.map((row) => row[headings.indexOf(heading)]);
    assert.equal(rows.length, count);
    assert.equal(new Set(column("village")).size, count);
    assert.deepEqual(new Set(column("leader")), new Set(["1"]));
    assert.ok(column("stand_in").every((name) => name && !column("seed").includes(name)));
    if (headings.includes("note")) assert.match(column("note")[0], /^'=Zoë/);

    const { text: report } = await user.save(page, "Export", "Report as HTML");
    assert.match(report, /<h2>The roster<\/h2>[^]*<dt>village<\/dt>[^]*<h2>Reach by group<\/h2>/);
  });
}

test("fairness, a budget, a reach, worth and no-shows each get their answer", async (t) => {
  const page = await user.openResult(t, { path: "#sample=district" });
  assert.match(await findings(page), /3 of 5 villages (get next to nothing|are not reached)/);
  await assertAccessible(page);
  await user.press(page, "Be fair to every village");
  assert.ok(await field(page, "Fair to all groups").isChecked());
  assert.match(
    await findings(page),
    /In every village you reach at least.*The price of fairness is/,
  );
  const groups = await user.tableOf(page, "Reach by group");
  assert.ok(groups.length === 5 && groups.every((row) => parseFloat(row.Share) > 10));
  await field(page, "Fair to all groups").uncheck();

  await user.choose(page, "Goal", "Budget");
  await user.enter(page, "Budget", 95);
  assert.match(await findings(page), /The cost is \d+ of a budget of 95\./);
  assert.ok(Number((await user.tableOf(page, "Spread against money")).at(-1).Spent) <= 95);
  await user.choose(page, "Goal", "Target reach");
  await user.enter(page, "Reach", "30%");
  assert.match(await findings(page), /the cheapest seeds found that reach 84.6 people/);
  await user.choose(page, "Goal", "Seed share");
  await user.enter(page, "Percent", 3);
  assert.equal((await user.seeds(page)).length, 9);

  await user.choose(page, "Audience", "village");
  assert.match(await findings(page), /of 176 audience members.*the audience \(village Market\)/);
  await user.choose(page, "Worth", "cost");
  await user.enter(page, "Attendance", "50%");
  assert.match(
    await findings(page),
    /^Tell these 9 people, .* units of cost.*overlap is insurance/,
  );
  assert.equal((await user.rows(await user.shown(page, "Insurance and waste"))).length, 9);
});

test("a bare network has few controls, and takes long lists and hundreds of seeds", async (t) => {
  const page = await user.openResult(t, { path: "#sample=karate" });
  const names = Array.from({ length: 900 }, (_, at) => `person ${at}`);
  await user.pick(page, "ring.csv", names.map((it, at) => `${it},${names.at(at - 1)}`).join("\n"));
  const controls = page.locator(".groups :is(input, select, textarea):visible");
  assert.deepEqual(await controls.evaluateAll((all) => all.map((it) => it.ariaLabel)), [
    "Network",
    "Goal",
    "Number of seeds",
    "Model",
    "Strength",
  ]);

  await user.enter(page, "Barred nodes", names.map((name) => `no such ${name}`).join("\n"));
  const box = await page.getByRole("alert").boundingBox();
  assert.ok(box.y >= 0 && box.y + box.height < page.viewportSize().height / 2);
  await user.enter(page, "Barred nodes", `${names.slice(0, 500).join("\r\n")}\r\n`);
  await user.enter(page, "Number of seeds", 300);
  assert.match(await findings(page), /^Tell these 300 people/);
  await user.shown(page, "Spread along the roster");
  const { text } = await user.save(page, "Export", "Roster as CSV");
  const chosen = [...text.matchAll(/^\d+,person (\d+),/gm)].map((found) => Number(found[1]));
  assert.ok(chosen.length === 300 && chosen.every((at) => at >= 500));

  await user.press(page, "My own");
  await user.press(page, `Remove seed person ${chosen[0]}`);
  assert.match(await findings(page), /^Tell these 299 people/);
  await user.press(page, "Fix these seeds and make a roster");
  await button(page, "Show 60 more of 293 rows").waitFor();
});
