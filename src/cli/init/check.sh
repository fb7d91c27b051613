#!/bin/sh
# Checks the answers in this repository, on Linux. Further arguments go to `regrade check`.
set -eu
cd "$(dirname "$0")/.."

# The students' copy of the assignment, from `regrade publish`.
spec=assignment.toml

if [ -f .regrade/regrade ]; then
  chmod +x .regrade/regrade
  exec .regrade/regrade check "$spec" "$@"
fi
for wheel in .regrade/regrade-*linux*"$(uname -m)".whl; do
  [ -f "$wheel" ] || break
  # A wheel is a zip with the program inside, so nothing has to be installed.
  python3 -m zipfile -e "$wheel" .regrade/unpacked
  program=$(find .regrade/unpacked -type f -name regrade | sort | tail -n 1)
  chmod +x "$program"
  exec "$program" check "$spec" "$@"
done
echo "error: there is no checker; commit regrade's Linux wheel in .regrade/, or its program as .regrade/regrade" >&2
exit 2
