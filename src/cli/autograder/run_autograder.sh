#!/usr/bin/env bash
# Gradescope runs this on each submission.
set -u
root=${AUTOGRADER_ROOT:-/autograder}
results=$root/results/results.json
spec='@SPEC@'

mkdir -p "$root/results"
cd "$root/submission" &&
  "$root/source/regrade" check "$root/source/$spec" --format gradescope \
    --submitter "$root/submission_metadata.json" >"$results"

# 1 and 3 are verdicts. If there is none, staff find the cause in this script's output.
if [[ $? != [013] || ! -s $results ]]; then
  cat >"$results" <<'END'
{"score": 0, "output_format": "text",
 "output": "Your work was NOT graded, and this 0 is no verdict on it: the autograder could not run. Tell your instructor."}
END
fi
