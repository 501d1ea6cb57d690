// What a user does on the page, and reads off it.

import assert from "node:assert/strict";
import { downloaded, openApp } from "./harness.js";

/** A 15-node network for which every figure is known exactly, by enumeration. */
export const SMALL = `source,target,probability
a,b,0.6\na,c,0.5\na,d,0.7\nb,c,0.4\nb,d,0.5\nc,e,0.8\nd,e,0.3\ne,f,0.5\nf,g,0.6
g,h,0.7\ng,i,0.4\nh,i,0.5\ni,j,0.9\nj,k,0.8\nk,l,0.9\nc,m,0.7\nm,n,0.9\nb,o,0.9\n`;

/** Waits until nothing is being opened or analysed. */
export const settled = (page) =>
  page.locator('.report[aria-busy="false"]').waitFor({ state: "attached" });

export const button = (within, name) => within.getByRole("button", { name, exact: true });
export const figure = (page, name) => page.getByRole("figure", { name, exact: true });
export const region = (page, name) => page.getByRole("region", { name, exact: true });
export const field = (page, name) => region(page, "Settings").getByLabel(name, { exact: true });

/** An element's text, with plain single spaces. */
export const said = async (element) => (await element.textContent()).replace(/\s+/g, " ").trim();

/** Opens the page and waits for its first result. */
export async function openResult(t, settings) {
  const page = await openApp(t, { reducedMotion: "reduce", ...settings });
  await region(page, "Findings").waitFor();
  await settled(page);
  return page;
}

/** Picks a file: a path, or a name and its text. */
export async function pick(page, name, text) {
  const file =
    text === undefined ? name : { name, mimeType: "text/csv", buffer: Buffer.from(text) };
  await page.getByLabel("Network file", { exact: true }).setInputFiles(file);
  await settled(page);
}

/** Opens a chapter of the results, if they have tabs. */
export async function chapter(page, name) {
  const tab = page.getByRole("tab", { name, exact: true });
  if (await page.getByRole("tablist").count()) await tab.click();
}

const CHAPTERS = {
  Overlap: /^(Who |What each|The seeds|Insurance)/,
  Indices: /^(First-order|Pair|Interaction|Variance|All inter)/,
  Groups: /^Reach by group/,
  Choice:
    /^(SIM|Before|A better|The methods|Your plans|Spread (by bu|along|against (money|the n)))/,
  "What if": /^Spread against strength/,
  "What happened": /^(Adoption|Reach against)/,
  Spread: /^(What a single|Spread by step)/,
};

/** A chart or a table, once its chapter and any fold round it are open. */
export async function shown(page, title) {
  await chapter(
    page,
    Object.keys(CHAPTERS).find((name) => CHAPTERS[name].test(title)),
  );
  const found = page.locator(`.figure[aria-label="${title}"]`);
  await found.evaluate((it) => it.closest("details")?.setAttribute("open", ""));
  return found;
}

/** Presses an item of a menu. */
export async function fromMenu(page, menu, item) {
  if (menu.startsWith("More: ")) await shown(page, menu.slice(6));
  await page.getByLabel(menu, { exact: true }).click();
  await button(page, item).click();
}

export async function embed(page) {
  await button(page, "Share").click();
  await button(page, "Embed").click();
}

export async function followPaper(page) {
  await unfolded(page, "Runs");
  await press(page, "Paper settings");
}

/** A field of the settings, once whatever fold hides it is open. */
export async function unfolded(page, label) {
  await field(page, label).evaluate((it) => it.closest("details")?.setAttribute("open", ""));
  return field(page, label);
}

export async function enter(page, label, value) {
  await (await unfolded(page, label)).fill(String(value));
  await field(page, label).press("Enter");
  await settled(page);
}

export async function choose(page, label, option) {
  await (await unfolded(page, label)).selectOption({ label: option });
  await settled(page);
}

export async function press(page, name) {
  await button(page, name).click();
  await settled(page);
}

/** Opens a network's text and explains the given seeds, with no step limit. */
export async function explain(page, text, seeds) {
  await pick(page, "network.csv", text);
  await enter(page, "Step limit", "");
  await press(page, "My own");
  await enter(page, "Seeds by name", seeds);
}

/** The seeds' labels, in alphabetical order. */
export async function seeds(page) {
  return (
    await page.getByRole("list", { name: "Current seeds" }).locator("bdi").allTextContents()
  ).sort();
}

/** The first estimate in a text such as "1,687 ± 4". */
export function estimate(text) {
  const found = text
    .replaceAll(",", "")
    .replace("−", "-")
    .match(/(-?[\d.]+)\s±\s([\d.]*\d)/);
  assert.ok(found, `no estimate in "${text}"`);
  return { value: Number(found[1]), margin: Number(found[2]) };
}

/** Asserts that a shown estimate is within twice its 95% margin of the truth. */
export function assertNear(text, truth) {
  const { value, margin } = estimate(text);
  assert.ok(Math.abs(value - truth) <= 2 * margin, `"${text}" is far from ${truth}`);
}

/** The first figure of a sentence, with the margin that pointing at it shows. */
export const exactly = (sentence) => sentence.locator(".estimate").first().getAttribute("title");
export const headline = (page) => exactly(page.locator(".headline:visible"));
export const spread = async (page) => estimate(await headline(page));

/** A table's rows, each as an object by heading. */
export async function rows(within) {
  await within.getByRole("table").waitFor();
  return within.getByRole("table").evaluate((table) => {
    const texts = (row) =>
      [...row.cells].map((cell) => cell.textContent.replace(/\s+/g, " ").trim());
    const [headings, ...body] = [...table.rows].map(texts);
    return body.map((cells) => Object.fromEntries(cells.map((cell, at) => [headings[at], cell])));
  });
}

/** The rows of a chart's table. It leaves the table showing. */
export async function tableOf(page, title) {
  await fromMenu(page, `More: ${title}`, "Show as a table");
  return rows(figure(page, title));
}

/** Downloads `item` from the menu named `menu`. */
export async function save(page, menu, item) {
  const file = await downloaded(page, () => fromMenu(page, menu, item));
  return { ...file, text: file.bytes.toString() };
}

/** Scrolls to the advice, which starts the search, and waits for its chart. */
export async function advised(page) {
  await (await shown(page, "A better seed")).scrollIntoViewIfNeeded();
  await figure(page, "Spread by budget").waitFor();
}

export async function compared(page) {
  await chapter(page, "Choice");
  await button(page, "Compare the methods").click();
  await figure(page, "The methods compared").waitFor();
  await button(page, "Cancel the comparison").waitFor({ state: "detached" });
}
