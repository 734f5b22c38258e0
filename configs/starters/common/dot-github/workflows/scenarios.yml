# It expects gnc-hil as a git submodule, in the folder gnc-hil.
name: scenarios
on: [push, pull_request]
jobs:
  scenarios:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with: {submodules: true}
      - uses: actions/setup-python@v5
        with: {python-version: "3.11"}
      - run: pip install ./gnc-hil
      - run: if [ -f Makefile ]; then make; fi
      - run: hil validate spacecraft.yaml --strict
      - run: hil test scenarios --junit results/junit.xml --out results
      - uses: actions/upload-artifact@v4
        if: always()
        with: {name: results, path: results}
