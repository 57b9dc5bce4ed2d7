// The findings as formats/html.cpp writes them, once report.js has put each file in place of its number.
// Only the type checker reads this file. A "copy" is an occurrence.

type Role = "product" | "test" | "generated" | "vendored";

interface LineCounts {
  lines: number;
  duplicated: number;
}

interface SourceFile extends LineCounts {
  path: string;
  /** The archive or revision, where that matters. */
  source?: string;
  /** It is from a structure-only archive. */
  madeUp?: boolean;
  /** In a notebook. */
  cells?: [number: number, firstLine: number, lastLine: number][];
  label: string;
  excerpts: Excerpt[];
}

/** See content/excerpts.hpp. */
interface Excerpt {
  file: SourceFile;
  line: number;
  begin: number;
  text: string;
  runs: string;
}

/** The tokens from `begin` up to `end`. */
interface Fragment {
  file: SourceFile;
  line: number;
  lastLine: number;
  begin: number;
  end: number;
}

/** Tokens of a finding's first copy, and those that another copy has in their place. */
type Gap = [begin: number, end: number, ownBegin: number, ownEnd: number];

interface Copy extends Fragment {
  functionName?: string;
  /** If it is not that of its class. */
  role?: Role;
  isNew?: boolean;
  gaps?: Gap[];
}

/** The place of a mistake. */
interface Warning extends Fragment {
  title: string;
  /** Words and code in turn, with tabs between them. */
  claim: string;
  grounds: string;
  original: Fragment;
  isAccepted: boolean;
  /** The text that should replace it. */
  mend?: string;
  /** A mend of whole lines, for `git apply`. */
  patch?: string;
  /** A near miss's forgotten rename that is among the bugs too. */
  isBug?: boolean;
}

interface FindingBase {
  id: string;
  /** The id, and a number too if an earlier finding has the same. */
  key: string;
  language: string;
  role: Role;
  isAccepted?: boolean;
  reason?: string;
  copies: Copy[];
  warnings: Warning[];
}

interface CloneClass extends FindingBase {
  kind: "exact" | "renamed" | "near-miss";
  likeness: string;
  tokens: number;
  savedLines: number;
  isNew?: boolean;
  rank: number;
}

/** It has two copies, its original and itself, and one warning. */
interface Bug extends FindingBase {
  confidence: "likely" | "possible";
}

type Finding = CloneClass | Bug;

interface FolderShare extends LineCounts {
  path: string;
  withoutSubfolders: boolean;
  classes: number;
}

interface ScanReport {
  version: string;
  /** The classes are the matches of a snippet. */
  search: boolean;
  summary: LineCounts & {
    files: number;
    classes: number;
    /** How many classes are new, if there is an earlier state. */
    fresh?: number;
    changesNote?: string;
    roles: (LineCounts & { role: Role; title: string; classes: number })[];
  };
  overview: { headline: string; role: Role; classes: number[]; folders: FolderShare[]; notRead: string };
  files: SourceFile[];
  bugs?: Bug[];
  classes: CloneClass[];
  families: { files: SourceFile[]; tokens: number }[];
  skipped: [path: string, reason: string][];
  unread: [extension: string, files: number][];
  excerpts: Excerpt[];
}
