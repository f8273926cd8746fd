// What npm runs before it packs or links the package, or installs it from git.
import { copyFileSync, existsSync, mkdirSync, realpathSync, rmSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { npmCi } from "./npm-ci.js";

// `npm install -g GIT-URL` runs this twice, in a temporary clone. The first run comes from an inner `npm install`,
// which inherits -g by mistake. It has replaced the installation's folder, dependencies and all, by a link to the clone.
// So the first run puts a folder back, and the second installs the dependencies in it.
const { npm_config_global, npm_config_location, npm_config_global_prefix: prefix = "" } = process.env;
const isGlobal = npm_config_global === "true" || npm_config_location === "global";
const isGlobalFromGit = isGlobal && basename(process.cwd()).startsWith("git-clone");
const installation = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules/sunsetgen");
const lock = join(installation, "package-lock.json");

if (isGlobalFromGit && existsSync(installation) && realpathSync(installation) === realpathSync(".")) {
  unlinkSync(installation);
  mkdirSync(installation, { recursive: true });
  for (const file of ["package.json", "package-lock.json"]) copyFileSync(file, join(installation, file));
} else {
  await import("./install.js");
  await import("./build.js");
  if (isGlobalFromGit && existsSync(lock)) {
    npmCi(installation, "--omit=dev");
    rmSync(lock);
  }
}
