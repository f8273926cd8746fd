import { execSync } from "node:child_process";

// A script inherits the flags of the npm that runs it, such as those of `npm install -g` or `npm pack --dry-run`.
const HERE = "--prefix=. --global=false --location=project --dry-run=false";

/**
 * Installs what the lock file in a folder lists, with or without the development tools.
 * @param {string} cwd
 * @param {"--include=dev" | "--omit=dev"} tools
 */
export function npmCi(cwd, tools) {
  execSync(`npm ci ${HERE} ${tools} --include=optional --ignore-scripts --no-audit --no-fund`, {
    cwd,
    stdio: ["ignore", 2, 2],
  });
}
