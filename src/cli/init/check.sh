#!/bin/sh
# Checks the answers in this repository, on Linux. Further arguments go to `regrade check`.
set -eu
cd "$(dirname "$0")/.."

# The students' copy of the assignment, from `regrade publish`.
spec=assignment.toml

program=.regrade/regrade
if [ ! -f "$program" ] && [ -f "$program.gz" ]; then
  mkdir -p .regrade/unpacked
  gzip -dc "$program.gz" >.regrade/unpacked/regrade
  program=.regrade/unpacked/regrade
fi
for wheel in .regrade/regrade-*linux*"$(uname -m)".whl; do
  if [ -f "$wheel" ]; then
    # A wheel is a zip with the program inside, so nothing has to be installed.
    rm -rf .regrade/unpacked
    python3 -m zipfile -e "$wheel" .regrade/unpacked
    program=$(find .regrade/unpacked -type f -name regrade)
  fi
done
if [ ! -f "$program" ]; then
  echo "error: there is no checker; commit regrade's Linux wheel in .regrade/, or its program as .regrade/regrade" >&2
  exit 2
fi
chmod +x "$program"
exec "$program" check "$spec" "$@"
