import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** Imports point one way: cli → generator → runtime, with the generated kernels beside the generator. */
const mayNotImport = (files, regex, message) => ({
  files,
  rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
});
const UPWARDS = "(^|/)(cli|generated)/|^(\\.\\./)+index\\.js$";

export default defineConfig(
  { ignores: ["dist/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: {
      globals: Object.fromEntries(
        ["Buffer", "URL", "console", "performance", "process"].map((name) => [name, "readonly"]),
      ),
    },
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  mayNotImport(
    ["runtime/**"],
    `^[^.]|(^|/)generator/|${UPWARDS}`,
    "The runtime imports only itself, so that it runs in a browser.",
  ),
  mayNotImport(
    ["runtime/{api,formula,plan,rules,quadrature,lattice}/**"],
    `^[^.]|(^|/)generator/|${UPWARDS}|/simd/(layout|plain|assembled)`,
    "The runtime imports only itself, and no address leaves runtime/simd/.",
  ),
  mayNotImport(
    ["generated/**"],
    "^(?!\\./|sunsetgen/runtime$)",
    "Kernels import only each other and the runtime's types.",
  ),
  mayNotImport(
    ["cli/{common,page}/**"],
    "^node:|/(commands|batch)/|^(\\.\\./)+(process|kernels|kernel-files)\\.js",
    "This also runs in a browser.",
  ),
  mayNotImport(["index.ts"], "^(?!\\./(runtime|generated)/)", "The library is the runtime and the kernels."),
  mayNotImport(["generator/**"], UPWARDS, "The generator knows neither the command line nor its own output."),
  mayNotImport(
    ["generator/spec/**"],
    `${UPWARDS}|/(derive|lower|backends|audit|report)/`,
    "Reading a spec comes first.",
  ),
  mayNotImport(
    ["generator/derive/**"],
    `${UPWARDS}|/(spec|lower|backends|audit|report)/|/sources\\.js`,
    "The derivation never reads the tables.",
  ),
  mayNotImport(
    ["generator/{lower,formula}/**"],
    `${UPWARDS}|/(backends|audit|report)/`,
    "Lowering knows no back end.",
  ),
  mayNotImport(["generator/algebra/**"], "^\\.\\./", "The algebra stands alone."),
);
