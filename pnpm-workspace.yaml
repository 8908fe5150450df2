packages:
  - packages/*
  - examples/*
  - test
  # The benchmark installs its peers by itself, when it is run.
  - "!packages/benchmark"

verifyDepsBeforeRun: install
