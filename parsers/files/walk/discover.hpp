// Scanning and packing must find the same files, whatever order the file system lists them in. This walk
// applies the excludes and git's ignore rules, lists each file once however many links lead to it, and
// records what it left out so that reports can say so.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/job.hpp"
#include "corpus/corpus.hpp"
#include "parsers/files/options.hpp"
#include "parsers/files/roles/role_clues.hpp"
#include "parsers/files/trees/file_tree.hpp"
#include "parsers/files/walk/file_language.hpp"
#include "parsers/languages/language.hpp"

namespace clonewheel::files {

struct FoundFile {
    std::string path;  ///< the argument as typed plus the way below it, with no leading "./"
    const parsers::Language* language = nullptr;
    std::uint64_t size = 0;
    bool executable = false;
    std::size_t root = 0;  ///< the first of the arguments that leads to it
    RoleClues clues;
    Purpose purpose = Purpose::Scanned;
    std::string archive;      ///< as in SourceFile
    std::string revision;     ///< as in SourceFile
    std::uint64_t stamp = 0;  ///< as in FileStatus

    friend bool operator==(const FoundFile&, const FoundFile&) = default;
};

struct Discovery {
    std::vector<FoundFile> files;      ///< by path in byte order; each file once
    std::vector<SkippedFile> skipped;  ///< by path
    std::vector<std::string> unknown;  ///< files in no known language, by path
    UnreadFiles unread;                ///< those of them that look like source code
    std::vector<SkippedFile> aliases;  ///< further names of source files and folders, by path
    std::size_t ignored = 0;           ///< how many folders and source files git's rules left out
};

/// Lists the source files in and below `roots`. Links are followed last, so a file goes by its own name
/// if it can; a link to a folder above itself is not followed. Throws IoError if a root is not there.
[[nodiscard]] Discovery discover(std::span<const std::string> roots, const Options& options, Job& job,
                                 const FileTree& tree = disk());

/// The clues to the role of a file that was not found by walking, and need not be on disk.
[[nodiscard]] RoleClues clues_to_role(const std::string& path, const parsers::Language& language,
                                      const Options& options);

/// Whether a path, with its links resolved, lies within Options::confined_to.
[[nodiscard]] bool may_read(const Options& options, const std::string& path);

/// Whether `--exclude`, `--include` and `--language` let a file in that was not found by walking, as one in
/// an archive.
[[nodiscard]] bool admits(const Options& options, std::string_view path, std::string_view language);

}  // namespace clonewheel::files
