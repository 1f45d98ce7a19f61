#!/bin/sh
# Runs SoakRun on 4 workers, and fails if it leaves a process or a temporary file. Linux only.
set -eu
cd "$(dirname "$0")/.."

# Every process of the run inherits this, which finds them afterwards. The embedded PostgreSQL has to be able to enter it.
folder=$(mktemp -d)
chmod 1777 "$folder"
TMPDIR=$folder mvn --batch-mode test -Pbenchmarks --projects benchmarks/runner --also-make \
    -Dtest=SoakRun -Dgreenroom.workers=4 "-Dtemporary=$folder"

processes=$(grep -lsz "^TMPDIR=$folder\$" /proc/[0-9]*/environ || true)
# embedded-pg holds the unpacked binaries, which are kept for the next run.
files=$(find "$folder" -mindepth 1 ! -path "$folder/embedded-pg" ! -path "$folder/embedded-pg/PG-*")
echo "soak: processes left: ${processes:-none}"
echo "soak: temporary files left: ${files:-none}"
[ -z "$processes$files" ] && rm -r "$folder"
