name: Check answers

on: [push, workflow_dispatch]

permissions:
  contents: read

jobs:
  regrade:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v5
      - name: Check answers
        run: sh .regrade/check.sh --format github
