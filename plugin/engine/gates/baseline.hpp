// A gate must recognize accepted clones after the code around them has changed. So a baseline records how
// often each window of tokens (baseline_pieces.hpp) occurred in them. Moving, renaming, reformatting and
// deleting code raise no such count, while one more copy raises the count of each of its windows.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/job.hpp"
#include "corpus/corpus.hpp"
#include "index/clones/types/findings.hpp"
#include "index/clones/types/options.hpp"
#include "plugin/engine/gates/baseline_pieces.hpp"

namespace clonewheel::engine {

struct Baseline {
    unsigned tokenizer = 0;  ///< the version that made the tokens
    std::string settings;    ///< what counted as a clone, as flags
    /// Each is one line of the file, so accepting a clone adds a line, and two branches rarely touch the same
    /// place; a line for each window would scatter every change over the whole file.
    Stretches stretches;
};

/// The baseline in which none of `classes` is new.
[[nodiscard]] Baseline make_baseline(const Corpus& corpus, std::span<const clones::CloneClass> classes,
                                     const clones::Options& options, Job& job);

/// Sets `is_new` in each class. `counted` is what make_baseline() would be given today, and holds all of
/// them.
void mark_new(const Baseline& baseline, const Corpus& corpus, std::span<const clones::CloneClass> counted,
              std::span<clones::CloneClass> classes, const clones::Options& options, Job& job);

/// Why mark_new may be off, and what to do about it.
[[nodiscard]] std::vector<std::string> caveats(const Baseline& baseline, const clones::Options& options);

/// The text of the baseline's file; docs/ci.md describes the format.
[[nodiscard]] std::string text_of(const Baseline& baseline);
/// Throws IoError, and CorruptData that gives the line.
[[nodiscard]] Baseline read_baseline(const std::string& file);

}  // namespace clonewheel::engine
