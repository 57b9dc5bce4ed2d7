// What VS Code calls. It keeps one server running, and restarts it when the choice of program may change.
import * as vscode from "vscode";
import { DidChangeConfigurationNotification, type LanguageClient } from "vscode-languageclient/node";

import { optionsForServer, startClient } from "./client";

/** The client once the latest start has ended. Each start waits for this, so no two servers run at once. */
let current: Promise<LanguageClient | undefined> = Promise.resolve(undefined);

async function stop(client: LanguageClient | undefined): Promise<undefined> {
    // A server that has crashed cannot be stopped, and need not be.
    await client?.dispose().catch(() => undefined);
}

async function explain(error: unknown): Promise<void> {
    const cause = error instanceof Error ? error.message : String(error);
    const choice = await vscode.window.showErrorMessage(
        `Clonewheel cannot start: ${cause}`,
        "Open Settings",
        "Try Again",
    );
    if (choice === "Open Settings")
        await vscode.commands.executeCommand("workbench.action.openSettings", "clonewheel.");
    if (choice === "Try Again") await vscode.commands.executeCommand("clonewheel.restart");
}

export function activate(context: vscode.ExtensionContext): void {
    const output = vscode.window.createOutputChannel("Clonewheel", { log: true });
    const restart = () => {
        current = current
            .then(stop)
            .then(() => startClient(output))
            .catch((error) => void explain(error));
    };
    const follow = async (change: vscode.ConfigurationChangeEvent) => {
        if (
            change.affectsConfiguration("clonewheel.program") ||
            change.affectsConfiguration("clonewheel.arguments")
        ) {
            restart();
        } else if (change.affectsConfiguration("clonewheel")) {
            const settings = { clonewheel: optionsForServer() };
            await (await current)?.sendNotification(DidChangeConfigurationNotification.type, { settings });
        }
    };
    context.subscriptions.push(
        output,
        vscode.commands.registerCommand("clonewheel.restart", restart),
        vscode.workspace.onDidGrantWorkspaceTrust(restart),
        vscode.workspace.onDidChangeConfiguration(follow),
    );
    restart();
}

export function deactivate(): Promise<undefined> {
    return current.then(stop);
}
