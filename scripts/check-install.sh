#!/usr/bin/env bash
# Installs the package as a user would, from its tarball and from a git URL, and uses all of it.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

check() (
  mkdir "$work/$1" && cd "$work/$1"
  echo '{ "private": true, "type": "module" }' >package.json
  npm install --no-audit --no-fund --loglevel=error "$2"
  sunsetgen() { node_modules/.bin/sunsetgen "$@"; }
  tadpole() { sunsetgen tadpole --mass 0.1395 --L 3fm --components A "$@"; }
  tadpole | grep -F 2.99757

  sunsetgen copy-spec my-spec
  sunsetgen audit --spec my-spec --html audit.html | tail -n 1
  sed -i.old 's/^    1: 1$/    1: 2/' my-spec/one-loop.yaml
  sunsetgen generate --spec my-spec --out my-kernels
  tadpole --kernels my-kernels | grep -F 5.99515
  printf 'm,L [fm]\n0.1395,3\n' | sunsetgen batch - --integral tadpole --kernels my-kernels --jobs 2 | grep -F 0.000599515

  cat >use.ts <<'TS'
import { createIntegrals, fm, sunset } from "sunsetgen";
import { kernels } from "sunsetgen/kernels";
import mine from "./my-kernels/index.js";

const { values } = sunset({ masses: [0.1395, 0.15, 0.495], p2: -0.16, L: fm(3), mu: 0.77 });
const H21: number = values.H21;
// @ts-expect-error A cube at rest has no Cartesian components.
values.r1;
console.log(H21, kernels.format, createIntegrals(mine).tadpole({ mass: 0.1395, L: fm(3) }).values.A);
TS
  "$root/node_modules/.bin/tsc" --strict --module nodenext --outDir out use.ts
  node out/use.js | grep -E '^1\.976119.* 1 0\.000599515'
)

cd "$root"
check tarball "$work/$(npm pack --silent --pack-destination "$work" | tail -n 1)"
check git "git+file://$root"
echo "Both installations work."
