// An archive lets a code base be searched later without its sources, and without parsing it again. Packing
// finds the same files as a scan, and reads them in batches so that not all their text is in memory at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "base/job.hpp"
#include "corpus/corpus.hpp"
#include "plugin/engine/settings/settings.hpp"

namespace clonewheel::engine {

struct PackOptions {
    bool structure_only = false;
    /// Take the tokens of unchanged files from the archive that is being replaced. The result is the same.
    bool update = false;
    /// An absolute folder. The paths below it are stored from there on.
    std::string base;
};

struct PackResult {
    std::size_t files = 0;
    std::size_t parsed = 0;  ///< of those; the others' tokens came from an archive
    std::uint64_t source_bytes = 0;
    std::uint64_t archive_bytes = 0;

    // What is not in the archive.
    std::vector<SkippedFile> skipped;  ///< by path
    std::vector<std::string> unknown;  ///< files in no known language, by path
    std::vector<SkippedFile> aliases;  ///< further names of what is stored, by path
    std::size_t ignored = 0;           ///< how many folders and source files git's rules left out

    std::string note;  ///< why an update had to parse everything; else empty
};

/// Stores the source files in and below `paths`, which may be full archives too, as the archive `output`.
/// That appears whole or not at all, and replaces nothing but an archive or an empty file. Of the settings,
/// only `files` and `threads` count. Failures are those of base/error.hpp.
PackResult pack(std::span<const std::string> paths, const std::string& output, const Settings& settings,
                const PackOptions& options, Job& job);

}  // namespace clonewheel::engine
