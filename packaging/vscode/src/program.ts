// The extension brings no program, so it must find the user's. An untrusted workspace may hold a program of
// the same name, which must not run. This file needs no editor, so that a test can call it.
import { accessSync, constants, statSync } from "node:fs";
import path from "node:path";

export interface Places {
    /** The setting `clonewheel.program`: empty, a name, or a path. */
    setting: string;
    folders: string[];
    isTrusted: boolean;
    home: string;
    searchPath: string;
}

/** The folders of a PATH that the workspace cannot fill. A relative one would start in the workspace. */
export function safeSearchPath({ searchPath, folders, isTrusted }: Places): string[] {
    const isInWorkspace = (entry: string) =>
        folders.some((top) => path.join(entry, "/").startsWith(path.join(top, "/")));
    return searchPath
        .split(path.delimiter)
        .filter((entry) => path.isAbsolute(entry) && (isTrusted || !isInWorkspace(entry)));
}

function isProgram(file: string): boolean {
    try {
        accessSync(file, constants.X_OK);
        return statSync(file).isFile();
    } catch {
        return false;
    }
}

function candidates(places: Places): string[] {
    const { setting, home } = places;
    const folders = places.isTrusted ? places.folders : [];
    if (path.isAbsolute(setting)) return [setting];
    if (setting.startsWith("~/")) return [path.join(home, setting.slice(2))];
    if (setting.includes("/")) return folders.map((folder) => path.join(folder, setting));

    const ofWorkspace = folders.map((folder) => path.join(folder, "node_modules/.bin"));
    const all = [...ofWorkspace, ...safeSearchPath(places), path.join(home, ".local/bin")];
    return all.map((folder) => path.join(folder, setting || "clonewheel"));
}

/** The program's absolute path. Throws an error for the user if there is none. */
export function findProgram(places: Places): string {
    const program = candidates(places).find(isProgram);
    if (program !== undefined) return program;
    if (places.setting !== "")
        throw new Error(`the setting clonewheel.program names ${places.setting}, which is no program.`);
    const restricted = places.isTrusted
        ? ""
        : " A program in the workspace is not run until you trust the workspace.";
    throw new Error(
        `the program clonewheel is not on the PATH. Install it, or name it in the setting clonewheel.program.${restricted}`,
    );
}
