#!/usr/bin/env bash
# Installs the last commit in every way that a user would, each from a clean state, and uses it.
# Arguments choose among the checks at the end of this file; none runs them all.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export npm_config_audit=false npm_config_fund=false npm_config_loglevel=error

clone() { git clone --quiet "$root" clone; }
tsc() { "$root/node_modules/.bin/tsc" --strict --module nodenext --outDir out "$@"; }
tadpole() { sunsetgen tadpole --mass 0.1395 --L 3fm --components A "$@"; }

# Uses the command in this folder, with all that it loads only on demand.
use_command() {
  test -x "$1/sunsetgen"
  PATH="$PWD/$1:$PATH"
  tadpole | grep -F 2.99757
  sunsetgen scan tadpole --mass 0.1395 --vary mL --from 2 --to 4 --points 2 --plot scan.svg >/dev/null
  sunsetgen copy-spec my-spec
  sed -i.old 's/^    1: 1$/    1: 2/' my-spec/one-loop.yaml
  sunsetgen generate --spec my-spec --out my-kernels
  tadpole --kernels my-kernels | grep -F 5.99515
  printf 'm,L [fm]\n0.1395,3\n' | sunsetgen batch - --integral tadpole --kernels my-kernels --jobs 2 | grep -F 0.000599515
}

# Compiles and runs a program that imports my-kernels, from a file with this extension.
use_library() {
  cat >"use.$1" <<'TS'
import { createIntegrals, fm, sunset } from "sunsetgen";
import { kernels } from "sunsetgen/kernels";
import mine from "./my-kernels/index.js";

const { values } = sunset({ masses: [0.1395, 0.15, 0.495], p2: -0.16, L: fm(3), mu: 0.77 });
const H21: number = values.H21;
// @ts-expect-error A cube at rest has no Cartesian components.
values.r1;
const { tadpole, su2 } = createIntegrals(mine);
console.log(H21, kernels.format, tadpole({ mass: 0.1395, L: fm(3) }).values.A, typeof su2);
TS
  tsc "use.$1"
  node "out/use.${1/ts/js}" | grep -E '^1\.976119.* 1 0\.000599515.* function$'
}

# Puts this version of Node first on the path.
use_node() {
  npm install --prefix "node-$1" "node@$1"
  PATH="$PWD/node-$1/node_modules/.bin:$PATH"
  test "$(node --version)" = "v$1"
}

# In a project without "type": "module" the kernels are CommonJS, and either kind of module may import them.
check_tarball() {
  clone
  (cd clone && npm pack --pack-destination ..)
  rm -rf clone
  echo '{ "private": true }' >package.json
  npm install ./sunsetgen-*.tgz
  use_command node_modules/.bin
  use_library ts
  use_library mts
  sunsetgen audit --html audit.html | tail -n 1
}

check_git() {
  echo '{ "private": true, "type": "module" }' >package.json
  npm install "git+file://$root"
  use_command node_modules/.bin
  use_library ts
}

check_global() {
  npm install --global --prefix "$PWD/prefix" "git+file://$root"
  use_command prefix/bin
}

check_link() {
  clone
  (cd clone && npm_config_prefix="$PWD/../prefix" npm link)
  PATH="$PWD/prefix/bin:$PATH"
  test -x prefix/bin/sunsetgen
  tadpole | grep -F 2.99757
}

# The oldest Node of each range in `engines` builds and runs.
check_engines() {
  versions=$(node -p 'require(process.argv[1]).engines.node.match(/\d+\.\d+\.\d+/g).join(" ")' "$root/package.json")
  for version in $versions; do
    use_node "$version"
    clone
    (cd clone && npm start) | grep -F ', 0 differ'
    rm -rf clone
  done
}

# A Node that cannot build is told which can.
check_unsupported() {
  use_node 22.11.0
  clone
  if (cd clone && npm run build) 2>log; then exit 1; fi
  grep -F 'Building needs Node' log
}

[ $# -gt 0 ] || set -- tarball git global link engines unsupported
for name in "$@"; do
  echo "== $name"
  mkdir "$work/$name"
  (
    cd "$work/$name"
    "check_$name"
  )
done
echo "These installations work: $*."
