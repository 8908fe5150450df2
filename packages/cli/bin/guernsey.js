#!/usr/bin/env node
// Not a build output, so that a package manager can link the command before anything is built.
import "../dist/main.js";
