// The widget in a real JupyterLab. `jupyter-lab` must be on the path, with the package installed.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { newPage, screenshot } from "../../tests/browser/support/harness.js";

const CELLS = [
  `import networkx as nx, seedscope
hub = "<img src=x>"
graph = nx.star_graph([hub, 1, 2, (3, "a")])
result = seedscope.Network(graph).explain(seeds=[hub], weights=1)
view = result.widget()
view.observe(lambda change: setattr(shown, "value", f"Python has {change.new}"), "seeds")
view`,
  `import ipywidgets
shown = ipywidgets.Label("Python has heard nothing")
shown`,
  "result",
];

/** Starts JupyterLab on a notebook of those cells, and gives its address. */
async function startLab(t) {
  const folder = mkdtempSync(join(tmpdir(), "seedscope-"));
  const cell = (source) => ({ cell_type: "code", metadata: {}, outputs: [], source });
  const notebook = {
    cells: CELLS.map((source) => ({ ...cell(source), execution_count: null })),
    metadata: { kernelspec: { name: "python3", display_name: "Python 3" } },
    nbformat: 4,
    nbformat_minor: 4,
  };
  writeFileSync(join(folder, "view.ipynb"), JSON.stringify(notebook));

  const token = randomUUID();
  const places = ["CONFIG", "DATA", "RUNTIME"].map((it) => [`JUPYTER_${it}_DIR`, join(folder, it)]);
  const settings = [
    ...["--no-browser", "--allow-root", "--ip=127.0.0.1", "--expose-app-in-browser"],
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
  ];
  const env = { ...process.env, ...Object.fromEntries(places), JUPYTER_TOKEN: token };
  const lab = spawn("jupyter-lab", settings, { cwd: folder, env });
  const ended = once(lab, "exit");
  t.after(async () => {
    lab.kill();
    await ended;
    rmSync(folder, { recursive: true, maxRetries: 5 });
  });

  let log = "";
  const origin = await new Promise((resolve, reject) => {
    ended.then(() => reject(new Error(log)), reject);
    lab.stderr.on("data", (text) => {
      const found = (log += text).match(/http:\/\/127\.0\.0\.1:\d+(?=\/lab)/);
      if (found) resolve(found[0]);
    });
  });
  return `${origin}/lab/tree/view.ipynb?token=${token}`;
}

test("seeds clicked in the widget reach Python, and no other host is asked", async (t) => {
  const url = await startLab(t);
  const viewport = { width: 1280, height: 1700 };
  // JupyterLab's own faults are not ours to judge.
  const page = await newPage(t, { origins: [url], viewport, allowErrors: true });
  await page.goto(url);
  await page.getByText("| Idle").waitFor();
  await page.evaluate(() => window.jupyterapp.commands.execute("notebook:run-all-cells"));

  const view = page.frameLocator('iframe[title="Seedscope"]');
  const has = (seeds) => page.getByText(`Python has ${seeds}`, { exact: true }).waitFor();
  await view.getByText("Tell this person, and 4 of 4 hear.").waitFor();
  await page.locator(".mathjax_ignore").getByText("Tell this person").waitFor();
  assert.equal(await view.getByRole("link").count(), 0);

  const toggle = async (name) => {
    await view.getByRole("combobox", { name: "Find a node" }).fill(name);
    await page.keyboard.press("Enter");
    await view.locator(".network-card").getByRole("button", { name: /seed/ }).click();
  };
  await toggle("(3, 'a')");
  await has(`['<img src=x>', (3, 'a')]`);
  await view.getByText("Tell these 2 people").waitFor();
  await screenshot(page, "jupyterlab");
  await toggle("<img");
  await has("[(3, 'a')]");
  await toggle("(3, 'a')");
  await has("[]");
  assert.equal(await page.locator('img[src="x"]').count(), 0);
  assert.equal(await view.locator("img").count(), 0);
});
