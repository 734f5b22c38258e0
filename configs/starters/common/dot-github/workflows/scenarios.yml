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
        with: {python-version: "3.11", cache: pip, cache-dependency-path: gnc-hil/pyproject.toml}
      - id: source
        run: echo "commit=$(git -C gnc-hil rev-parse HEAD)" >> "$GITHUB_OUTPUT"
      - id: wheel  # gnc-hil is compiled only when the submodule moves
        uses: actions/cache@v4
        with:
          path: wheel
          key: gnc-hil-${{ runner.os }}-${{ runner.arch }}-3.11-${{ steps.source.outputs.commit }}
      - if: steps.wheel.outputs.cache-hit != 'true'
        run: pip wheel --no-deps --wheel-dir wheel ./gnc-hil
      - run: pip install wheel/*.whl
      - run: if [ -f Makefile ]; then make; fi
      - run: hil validate spacecraft.yaml --strict
      - run: hil test scenarios --junit results/junit.xml --out results
      - uses: actions/upload-artifact@v4
        if: always()
        with: {name: results, path: results}
