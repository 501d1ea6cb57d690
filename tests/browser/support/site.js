// The built site and a Chromium to drive it, for tests and benchmarks.

import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { serve } from "../../../scripts/site/serve.js";
import { findBrowser } from "./find.js";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const DIST = process.env.SEEDSCOPE_DIST ?? join(ROOT, "dist");

export const chromiumOptions = () => ({
  executablePath: findBrowser("chromium"),
  args: [
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--enable-unsafe-swiftshader",
  ],
});

export function launchChromium(extraArgs = []) {
  const options = chromiumOptions();
  return chromium.launch({ ...options, args: [...options.args, ...extraArgs] });
}

/**
 * Serves dist/ on a free port, with the isolation headers or with none. `/blank.html` is an empty
 * page from which to import seedscope.js. The other settings are those of `serve`.
 */
export function serveSite({ isolated = true, override, ...settings } = {}) {
  const blank = "<!doctype html><link rel=icon href=data:,><title>Blank</title>";
  return serve({
    root: DIST,
    ...(isolated ? {} : { headers: {} }),
    override: (path) => (path === "/blank.html" ? blank : override?.(path)),
    ...settings,
  });
}
