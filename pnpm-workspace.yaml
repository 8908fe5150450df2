packages:
  - packages/*
  - examples/*
  - test
  # The benchmark installs its peers by itself, when it is run.
  - "!packages/benchmark"

# Its binary comes in a package of its own, so its install script is not needed.
ignoredBuiltDependencies:
  - esbuild

verifyDepsBeforeRun: install
