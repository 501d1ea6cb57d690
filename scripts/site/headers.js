// The headers of public/_headers.

import { readFileSync } from "node:fs";

const file = readFileSync(new URL("../../public/_headers", import.meta.url), "utf8");

/** @type {Record<string, string>} */
export const HEADERS = Object.fromEntries(
  [...file.matchAll(/^ +([\w-]+): (.*)$/gm)].map(([, name, value]) => [name, value]),
);
