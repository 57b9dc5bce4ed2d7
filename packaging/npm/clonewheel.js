#!/usr/bin/env node
// Starts the program for this machine, and ends as it does.
//
// package.json names no `os` or `cpu`: npm would then refuse a whole project that depends on this package,
// for a colleague on another system who never runs it.
"use strict";

const { spawn } = require("node:child_process");
const { existsSync } = require("node:fs");
const { constants } = require("node:os");
const { join } = require("node:path");
const { isatty } = require("node:tty");

const SUPPORTED = "It runs on Linux with glibc 2.28 or later, on x86-64 or arm64.";
const MILLISECONDS_TO_CLEAN_UP = 1000;

function fail(message) {
    console.error(`clonewheel: ${message}`);
    process.exit(2);
}

const platform = `${process.platform}-${process.arch}`;
const program = join(__dirname, "programs", platform, "clonewheel");
if (!existsSync(program)) fail(`this package has no program for ${platform}. ${SUPPORTED}`);

// The handlers come first, so that no signal can end this process and leave the program running.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"]) {
    // A terminal sends Ctrl-C to the program too, and a second one would keep it from removing unfinished files.
    const delay = signal === "SIGINT" && [0, 1, 2].some(isatty) ? MILLISECONDS_TO_CLEAN_UP : 0;
    process.on(signal, () => setTimeout(() => child.kill(signal), delay));
}

const child = spawn(program, process.argv.slice(2), { stdio: "inherit" });

child.on("error", (error) => {
    // The file is there, so what is missing is the loader that it names.
    if (error.code === "ENOENT") fail(`cannot start ${program}: this system has no glibc. ${SUPPORTED}`);
    fail(`cannot start ${program}: ${error.code}`);
});

child.on("exit", (status, signal) => {
    if (signal === null) process.exit(status);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
    process.exit(128 + constants.signals[signal]); // Node ignores some, such as SIGPIPE; this is what a shell reports
});
