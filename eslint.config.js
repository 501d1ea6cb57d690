import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "target/", "python/target/", "python/seedscope/app/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["public/**", "python/seedscope/**"], languageOptions: { globals: globals.browser } },
  {
    files: ["scripts/**", "*.js", "public/**/node.js"],
    languageOptions: { globals: globals.node },
  },
  // These run in Node.js, and hand functions to a browser.
  {
    files: ["tests/**", "python/tests/**", "benches/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
