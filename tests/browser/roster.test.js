// The roster on screen, in files and on paper, and the report that it is printed in.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { assertAccessible } from "./support/access.js";
import { downloaded, screenshot, temporaryFolder, VIEWPORTS } from "./support/harness.js";
import * as user from "./support/page.js";
import { latestReport } from "./support/reports.js";
import { ROOT } from "./support/site.js";

const { button, region, said } = user;
const roster = (page) => region(page, "The roster");

const FIRST = ["Wanjiku", "Oluwaseun", "María José", "Venkataraman", "Nguyễn Thị", "Abdulrahman"];
const LAST = ["Kamau-Odhiambo", "Adeyemi", "Fernández de la Cruz", "Subramanian", "Minh Khai"];
const VILLAGES = ["Kanyakwar Upper", "Ford", "Hill"];
const ANSWERS = Array.from({ length: 13 }, (_, at) => `survey_answer_${at + 1}`);

/** Thirty people with 20 columns each. */
const PEOPLE = Array.from({ length: 30 }, (_, at) => ({
  id: `P${at}`,
  name: `${FIRST[at % 6]} ${LAST[at % 5]}`,
  facts: {
    village: VILLAGES[Math.floor(at / 10)],
    phone: `+254700000${100 + at}`,
    household: `00${at}`,
    cost: `${10 + (at % 7)}`,
    order: `born ${1 + (at % 4)}.`,
    email: `a.rather.long.address.number.${at}@health-volunteers.example.org`,
    directions: `Past the second borehole, turn left at the school, and ask for house ${at}.`,
    ...Object.fromEntries(ANSWERS.map((name, n) => [name, ["yes", "never"][(at + n) % 2]])),
  },
}));
const person = (id) => PEOPLE.find((it) => it.id === id);

/** Opens them as three rings, and gives the page and its report. */
async function openSurvey(t, settings) {
  const line = (cells) => cells.map((cell) => `"${cell}"`).join(",");
  const next = (at, by) => PEOPLE[at - (at % 10) + ((at + by) % 10)].id;
  const texts = {
    "edges.csv": PEOPLE.flatMap((it, at) => [1, 2].map((by) => `${it.id},${next(at, by)}`)),
    "nodes.csv": PEOPLE.map((it) => line([it.id, it.name, ...Object.values(it.facts)])),
  };
  texts["edges.csv"].unshift("source,target");
  texts["nodes.csv"].unshift(line(["id", "name", ...Object.keys(PEOPLE[0].facts)]));
  const page = await user.openResult(t, { path: "#sample=karate", ...settings });
  await page.getByLabel("Network file", { exact: true }).setInputFiles(
    Object.entries(texts).map(([name, lines]) => {
      return { name, mimeType: "text/csv", buffer: Buffer.from(lines.join("\n")) };
    }),
  );
  await latestReport(page, (report) => report.graph.nodes === 30);
  await user.choose(page, "Goal", "Budget");
  await user.choose(page, "Cost", "cost");
  await user.enter(page, "Budget", 65);
  return [page, await latestReport(page, (report) => report.settings.budget === 65)];
}

/** The facts that a roster's table shows: for each person in turn, by column. */
const shownFacts = (within) =>
  within.locator(".beneath").evaluateAll((rows) => {
    const pair = (term) => [term.textContent, term.nextElementSibling.textContent];
    return rows.map((row) => Object.fromEntries([...row.querySelectorAll("dt")].map(pair)));
  });

/** The same as they ought to be. */
const trueFacts = (report, columns = Object.keys(PEOPLE[0].facts)) =>
  report.roster
    .flatMap((it) => [it.node, it.stand_in])
    .map((id) => Object.fromEntries(columns.map((name) => [name, person(id).facts[name]])));

/** The names and facts that are cut short, or that reach beyond the sides of `within`. */
const outOfView = (within) =>
  within.evaluate((frame) => {
    const { left, right } = frame.getBoundingClientRect();
    const isCut = (it) => {
      const box = it.getBoundingClientRect();
      return box.left < left - 1 || box.right > right + 1 || it.scrollWidth > box.width + 1;
    };
    return [...frame.querySelectorAll("table bdi")].filter(isCut).map((it) => it.textContent);
  });

/** Opens the HTML report in a tab that is set as A4 paper is. */
async function printPreview(page) {
  const { bytes } = await downloaded(page, () => button(page, "Report to print").click());
  const paper = await page.context().newPage();
  await paper.setViewportSize({ width: 680, height: 1010 });
  await paper.setContent(bytes.toString());
  await paper.emulateMedia({ media: "print" });
  return paper;
}

test("the roster shows whole names, and each stand-in with their facts, at any width", async (t) => {
  const [page, report] = await openSurvey(t);
  const [first] = await user.rows(roster(page));
  const { node, stand_in } = report.roster[0];
  assert.deepEqual([first.Seed, first["Stand-in"]], [person(node).name, person(stand_in).name]);
  assert.deepEqual(await shownFacts(roster(page)), trueFacts(report));
  await assertAccessible(page, { within: ".roster" });
  for (const [name, size] of Object.entries(VIEWPORTS)) {
    await page.setViewportSize(size);
    await roster(page).getByRole("columnheader").first().scrollIntoViewIfNeeded();
    await screenshot(page, `roster-${name}`);
    assert.deepEqual(await outOfView(roster(page)), [], name);
  }
});

test("20 columns print legibly and uncut, the plan's own first, with every table open", async (t) => {
  const [page] = await openSurvey(t);
  await user.enter(page, "Fixed seeds", "P3");
  await user.enter(page, "Barred nodes", "P4,P4,P5");
  const report = await latestReport(page, (it) => it.settings.barred.length > 0);
  const paper = await printPreview(page);
  const sheet = paper.locator(".roster");
  assert.equal(
    (await sheet.locator("thead th").allTextContents()).join(" "),
    "Order Seed Stand-in Adds Reached Marginal Cost Spent Stand-in costs",
  );
  assert.deepEqual(await shownFacts(sheet), trueFacts(report));
  assert.deepEqual(await outOfView(sheet), []);
  // Whatever is wider than the paper has the browser shrink every page.
  const { width, smallest, hidden } = await paper.evaluate(() => {
    const cells = [...document.querySelectorAll("td, th, dt, dd")];
    return {
      width: document.documentElement.scrollWidth,
      smallest: Math.min(...cells.map((it) => parseFloat(getComputedStyle(it).fontSize))),
      hidden: cells.filter((it) => !it.checkVisibility()).length,
    };
  });
  assert.deepEqual({ width, smallest, hidden }, { width: 680, smallest: 12, hidden: 0 });
  assert.ok((await paper.locator("details table").count()) > 5);

  const text = await said(paper.locator("main"));
  assert.ok(report.notes.some((note) => note.startsWith("--barred names a node more than once")));
  assert.match(text, /Barred nodes names a node more than once/);
  assert.ok(text.includes(`Fixed seeds: ${person("P3").name}`), text);
  assert.ok(text.includes(`Barred nodes: ${person("P4").name}; ${person("P5").name}`), text);
  // Flags and ids belong only in the command that repeats it.
  assert.doesNotMatch(text.split("To repeat it:")[0], /--[a-z]|rng_seed|\bP\d/);
  await paper.pdf({ path: join(ROOT, "target/screenshots/report.pdf"), format: "A4" });
});

test("the ticked columns are those on screen, in both files and in print", async (t) => {
  const [page] = await openSurvey(t);
  await roster(page).getByText("Your columns: 20 of 20").click();
  await button(page, "Tick none").click();
  assert.deepEqual(await shownFacts(roster(page)), []);
  const picked = ["village", "phone", "household", "order"];
  for (const name of picked) await roster(page).getByLabel(name, { exact: true }).check();
  // The ticks outlast a change of plan.
  await user.enter(page, "Budget", 45);
  const report = await latestReport(page, (it) => it.settings.budget === 45);
  await roster(page).getByText("Your columns: 4 of 20").waitFor();
  assert.deepEqual(await shownFacts(roster(page)), trueFacts(report, picked));
  assert.deepEqual(await shownFacts(await printPreview(page)), trueFacts(report, picked));

  const csv = await user.save(page, "Export", "Roster as CSV");
  const [headings, first] = csv.text.trim().split("\r\n");
  assert.match(headings, /^order,seed,seed_label,village,phone,household,order \(in the file\),ad/);
  assert.match(headings, /,stand_in,stand_in_label,stand_in_village,stand_in_phone,/);
  const { id, name, facts } = person(report.roster[0].stand_in);
  // Only CSV needs a mark in front of the phone's plus, which would start a formula.
  const cells = [id, name, facts.village, `'${facts.phone}`, facts.household, facts.order];
  assert.ok(first.includes(cells.join(",")), first);

  // The command line reads the workbook back as a list of ties from each seed to its household.
  const book = await downloaded(page, () => button(page, "Download for Excel").click());
  assert.equal(book.name, "edges-roster.xlsx");
  const path = join(temporaryFolder(t), book.name);
  writeFileSync(path, book.bytes);
  const program = process.env.SEEDSCOPE_BIN ?? join(ROOT, "target/debug/seedscope");
  const ends = ["--source-column=seed", "--target-column=household", "--weight-column=none"];
  const read = execFileSync(program, ["inspect", path, "--json", ...ends], { stdio: "pipe" });
  const { columns, rows } = JSON.parse(read).reading;
  assert.equal(columns.map((column) => column.name).join(","), headings);
  assert.deepEqual(rows[1].cells.slice(0, 7), first.replace("'+", "+").split(",").slice(0, 7));
});

test("Groups as CSV holds the villages, and Interactions as CSV the sets of seeds", async (t) => {
  const page = await user.openResult(t, { path: "#sample=district" });
  const groups = await user.save(page, "Export", "Groups as CSV");
  const [headings, ...rows] = groups.text.trim().split("\r\n");
  assert.match(headings, /^village,nodes,seeds,reached,/);
  const { groups: villages } = await latestReport(page);
  assert.deepEqual(
    rows.map((row) => row.split(",").slice(0, 2).join(" ")).sort(),
    villages.map((it) => `${it.group} ${it.nodes}`).sort(),
  );
  const sets = await user.save(page, "Export", "Interactions as CSV");
  assert.match(sets.text, /^\ufeffseeds,seeds_label,interaction,/);
  assert.deepEqual([groups.name, sets.name], ["district-groups.csv", "district-interactions.csv"]);

  await user.pick(page, "ties.csv", user.SMALL);
  await latestReport(page, (report) => report.graph.nodes === 15);
  await page.getByLabel("Export", { exact: true }).click();
  await button(page, "Interactions as CSV").waitFor();
  assert.equal(await button(page, "Groups as CSV").count(), 0);
});

test("the roster of a stopped search says so on screen, in its files, in print and in charts", async (t) => {
  const page = await user.openResult(t, { path: "#sample=district", colorScheme: "dark" });
  await (await user.unfolded(page, "Runs")).fill("16000000");
  await user.field(page, "Runs").press("Enter");
  await page.locator('.report[aria-busy="true"]:not(.outdated) .roster').waitFor();
  await user.press(page, "Cancel the analysis");
  const label = "The search was stopped early. Better seeds may exist.";
  await roster(page).getByText(label).waitFor();
  await button(roster(page), "Marginal").evaluate((it) => it.scrollIntoView({ block: "center" }));
  await screenshot(page, "roster-stopped-dark");

  const { text } = await user.save(page, "Export", "Roster as CSV");
  const [headings, ...rows] = text.trim().split("\r\n");
  assert.ok(headings.endsWith(",caveat") && rows.length === 6, text);
  for (const row of rows) assert.equal(row.split(",")[headings.split(",").length - 1], label);
  const book = await user.save(page, "Export", "Roster for Excel");
  assert.equal(book.name, "district-stopped-roster.xlsx");
  const chart = await user.save(page, "More: Reach by group", "Chart as SVG");
  assert.ok(chart.text.includes(label));
  assert.equal(await said((await printPreview(page)).locator(".roster .caveat")), label);

  await user.enter(page, "Runs", "");
  assert.equal(await page.getByText(label).count(), 0);
  assert.doesNotMatch((await user.save(page, "Export", "Roster as CSV")).text, /caveat|stopped/);
});
