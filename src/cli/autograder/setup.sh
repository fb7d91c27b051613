#!/usr/bin/env bash
# Gradescope runs this once, as it builds the image. Nothing is fetched.
set -eu
source=${AUTOGRADER_ROOT:-/autograder}/source
spec='@SPEC@'

chmod +x "$source/regrade"
# A program that cannot start here, or a key that it cannot read, fails the build and not a student.
"$source/regrade" lint "$source/$spec"
