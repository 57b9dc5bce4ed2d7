// All analysis is the language server's. This starts it with the user's settings, and adds the one thing that
// the protocol cannot do: asking why a finding is accepted.
import { execFile, type ExecFileException } from "node:child_process";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { LanguageClient, type Middleware } from "vscode-languageclient/node";

import { findProgram, safeSearchPath, type Places } from "./program";

const serverOptions = ["roles", "clones", "bugs", "accepted", "wholeCopies", "references"];
const millisecondsForCheck = 30_000;

/** The settings that the server takes, and can change while it runs. */
export function optionsForServer(): Record<string, unknown> {
    const settings = vscode.workspace.getConfiguration("clonewheel");
    return Object.fromEntries(serverOptions.map((name) => [name, settings.get(name)]));
}

const askForReason: Middleware["executeCommand"] = async (command, [finding, ...rest], next) => {
    if (command !== "clonewheel.accept") return next(command, [finding, ...rest]);
    const reason = await vscode.window.showInputBox({
        prompt: "Why is this accepted? The reason is kept in the project's baseline.",
        validateInput: (text) => (text.trim() === "" ? "Give a reason." : undefined),
    });
    return reason === undefined ? undefined : next(command, [{ ...finding, reason }]);
};

/** Throws an error for the user if there is no program that can serve. */
export async function startClient(output: vscode.LogOutputChannel): Promise<LanguageClient> {
    const settings = vscode.workspace.getConfiguration("clonewheel");
    const places: Places = {
        setting: settings.get("program", "").trim(),
        folders: (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath),
        isTrusted: vscode.workspace.isTrusted,
        home: os.homedir(),
        searchPath: process.env["PATH"] ?? "",
    };
    const command = findProgram(places);
    const args = ["lsp", ...settings.get<string[]>("arguments", [])];
    // The server looks for git on its PATH.
    const options = { env: { ...process.env, PATH: safeSearchPath(places).join(path.delimiter) } };

    // A release without a server, or a mistyped flag, would otherwise show only as a crash.
    await checkCommand(command, args, options);
    output.info(`Starting ${command} ${args.join(" ")}`);
    const client = new LanguageClient(
        "clonewheel",
        "Clonewheel",
        { command, args, options },
        {
            documentSelector: [{ scheme: "file" }, { scheme: "untitled" }],
            initializationOptions: optionsForServer,
            middleware: { executeCommand: askForReason },
            outputChannel: output,
        },
    );
    await client.start();
    return client;
}

/** A server whose input is empty ends at once with the status 0 or 1, and a faulty command with 2. */
async function checkCommand(
    command: string,
    args: string[],
    options: { env: NodeJS.ProcessEnv },
): Promise<void> {
    const cwd = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
    const run = promisify(execFile)(command, args, { ...options, cwd, timeout: millisecondsForCheck });
    run.child.stdin?.end();
    await run.catch((error: ExecFileException) => {
        if (error.code !== 1)
            throw new Error(`${command} ${args.join(" ")} failed: ${error.stderr || error.message}`);
    });
}
