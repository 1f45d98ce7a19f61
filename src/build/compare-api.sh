#!/bin/sh
# Fails if the working tree breaks the public API of an earlier commit. Usage: compare-api.sh <commit>
set -eu
cd "$(dirname "$0")/../.."
commit=$(git rev-parse --verify "${1:?give the commit to compare with}^{commit}")

baseline=$(mktemp -d)
trap 'rm -rf "$baseline"' EXIT
git archive "$commit" | tar -x -C "$baseline"
(cd "$baseline" && mvn --batch-mode --quiet package -Pdemo -DskipTests --projects framework)

mvn --batch-mode --no-transfer-progress package japicmp:cmp -Pdemo -DskipTests --projects framework \
    "-Dbaseline.jar=$(find "$baseline/framework/target" -maxdepth 1 -name 'greenroom-*.jar' ! -name '*-sources.jar' ! -name '*-javadoc.jar')"
