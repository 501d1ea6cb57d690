// What a user does in the network view, and sees in it.

import { newPage, startSite } from "./harness.js";
import { fromMenu, region, said, settled } from "./page.js";

export const view = (page) => region(page, "Network view");
export const picture = (page) => view(page).getByRole("application");
export const card = (page) => page.locator(".network-card");
export const legend = (page) => view(page).getByRole("list", { name: "Legend" });

export const more = (page, item) => fromMenu(page, "More about the network", item);
export const colourBy = (page, what) =>
  view(page)
    .getByLabel("Colour by")
    .selectOption({ label: `Colour by ${what}` });
export const chip = (page, name) => page.locator(".chip").getByText(name, { exact: true });

/** Waits until the picture has come to rest. */
export async function still(page) {
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(done)));
  await page.locator(".network-picture.is-still").waitFor({ state: "attached" });
}

/** Waits until the picture shows the seeds of the latest analysis. */
export async function painted(page) {
  await settled(page);
  await legend(page).getByRole("listitem").first().waitFor();
  await still(page);
}

/** Runs in the page: notes the labels on the picture, and counts its drawings. */
export function watchCanvases() {
  const seen = (window.seen = { labels: [], drawings: 0 });
  const before = (type, name, note) => {
    const original = type.prototype[name];
    type.prototype[name] = function (...values) {
      if (this.canvas.closest(".network")) note(this, ...values);
      return original.apply(this, values);
    };
  };
  before(WebGL2RenderingContext, "clear", () => seen.drawings++);
  let centre;
  before(CanvasRenderingContext2D, "arc", (_, x, y) => (centre = [x, y]));
  before(
    CanvasRenderingContext2D,
    "stroke",
    (pen) => pen.lineWidth === 4.5 && (seen.ring = centre),
  );
  before(CanvasRenderingContext2D, "clearRect", () => (seen.labels = []));
  before(CanvasRenderingContext2D, "fillText", (pen, text, x, y) =>
    seen.labels.push({ text, x, y, width: pen.measureText(text).width }),
  );
}

export const labels = (page) => page.evaluate(() => window.seen.labels);
export const label = async (page, text) => (await labels(page)).find((l) => l.text === text);
export const drawings = (page) => page.evaluate(() => window.seen.drawings);

/** Opens the page, after `prepare` has run in it. The site also serves `files`, texts by name. */
async function open(t, { path = "", prepare = () => {}, files = {}, ...settings } = {}) {
  const site = await startSite(t, { isolated: false });
  const page = await newPage(t, { origins: [site.url], ...settings });
  for (const [name, body] of Object.entries(files)) {
    await page.route(site.url + name, (route) => route.fulfill({ body }));
  }
  await page.addInitScript(watchCanvases);
  await page.addInitScript(prepare);
  await page.goto(site.url + path);
  return page;
}

/** The same, once the picture shows a result. */
export async function openView(t, settings) {
  const page = await open(t, settings);
  await painted(page);
  return page;
}

/** The same, once there is a blank sheet to draw on. */
export async function openSheet(t, settings) {
  const page = await open(t, settings);
  await page.getByText("Click anywhere to add a person.").waitFor();
  await still(page);
  return page;
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

/** Where a node is on the page: at the middle of the ring that picking it draws. */
export async function nodeAt(page, name) {
  await find(page, name);
  await picture(page).press("0");
  await still(page);
  const [{ x, y }, ring] = [
    await picture(page).boundingBox(),
    await page.evaluate(() => window.seen.ring),
  ];
  await picture(page).press("Escape");
  return [x + ring[0], y + ring[1]];
}

/** The middle of the picture, on the page. */
export async function middle(page) {
  const { x, y, width, height } = await picture(page).boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Searches for a node, which brings it to the middle, and gives what its card says. */
export async function find(page, name) {
  const box = view(page).getByRole("combobox", { name: "Find a node" });
  await box.fill(name);
  await box.press("Enter");
  await still(page);
  return said(card(page));
}

/** How many pixels of a PNG have about each of these colours. */
export function countPixels(page, png, colours) {
  const count = async ([base64, colours]) => {
    const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
    const image = await createImageBitmap(new Blob([bytes]));
    const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
    pen.drawImage(image, 0, 0);
    const { data } = pen.getImageData(0, 0, image.width, image.height);
    return colours.map((colour) => {
      let found = 0;
      for (let at = 0; at < data.length; at += 4) {
        if (colour.every((channel, i) => Math.abs(data[at + i] - channel) < 14)) found++;
      }
      return found;
    });
  };
  return page.evaluate(count, [png.toString("base64"), colours]);
}

/** The seeds' colours as the keys give them, or else the list of seeds, by name. */
export async function seedColours(page, name = "Light up what a seed reaches") {
  const keys = view(page).getByRole("group", { name }).getByRole("button");
  const pairs = await ((await keys.count()) ? keys : page.locator(".chip-name")).evaluateAll(
    (buttons) =>
      buttons.map((button) => {
        const colour = getComputedStyle(button.querySelector(".swatch")).backgroundColor;
        return [button.textContent, colour.match(/\d+/g).map(Number)];
      }),
  );
  return Object.fromEntries(pairs);
}

/** How many pixels of the picture have each of these colours. */
export async function areas(page, colours) {
  await still(page);
  return countPixels(page, await picture(page).screenshot(), colours);
}

/** Puts fingers down at the first list of points, and moves them to the second. */
export async function swipe(page, from, to) {
  const browser = await page.context().newCDPSession(page);
  const touch = (type, share) => {
    const along = (id, axis) => from[id][axis] + (to[id][axis] - from[id][axis]) * share;
    const touchPoints = from.map((_, id) => ({ id, x: along(id, 0), y: along(id, 1) }));
    return browser.send("Input.dispatchTouchEvent", { type, touchPoints });
  };
  await touch("touchStart", 0);
  for (let step = 1; step <= 8; step++) await touch("touchMove", step / 8);
  await browser.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}
