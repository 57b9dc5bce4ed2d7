// A baseline is the earlier state of a gate, kept in a file: the duplicated code and the bugs that a team has
// accepted, and why. Users commit and merge it, so it is sorted text in which each line stands by itself.
// docs/ci.md describes the format.
#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "index/clones/origins/tiling.hpp"
#include "index/clones/types/options.hpp"
#include "parsers/tokenizer/tokenizer.hpp"
#include "plugin/engine/gates/bug_records.hpp"
#include "plugin/engine/gates/format1/pieces.hpp"

namespace clonewheel::engine {

inline constexpr unsigned kBaselineFormat = 2;

/// What the user should know of a result, though nothing failed: one sentence each.
using Notes = std::vector<std::string>;

/// Paths in it start at the top of the repository.
struct Baseline {
    /// Why a class is accepted.
    struct Reason {
        clones::Stretch first_copy;  ///< to find the class again after an edit has changed its id
        std::uint64_t id = 0;
        std::string text;

        friend auto operator<=>(const Reason&, const Reason&) = default;
    };

    /// A forgotten rename that is accepted.
    struct Rename {
        std::string file;
        std::string found;
        std::string expected;

        friend auto operator<=>(const Rename&, const Rename&) = default;
    };

    unsigned format = kBaselineFormat;
    unsigned tokenizer = parsers::kTokenizerVersion;  ///< the version that made the tokens
    std::string settings;                             ///< what counted as a clone; see as_flags()

    std::map<clones::Stretch, std::uint32_t> code;  ///< each with how often its file has it
    std::map<Rename, std::uint32_t> renames;        ///< likewise
    std::map<BugRecord, std::uint32_t> bugs;        ///< likewise
    std::set<Reason> reasons;
    format1::Stretches of_format1;  ///< the lines in that format; they are never written

    /// Whether this release would write the same for the same code.
    [[nodiscard]] bool is_current() const {
        return format == kBaselineFormat && tokenizer == parsers::kTokenizerVersion;
    }
};

struct BaselineFile {
    std::string bytes;  ///< by which git can tell the commit that wrote it
    Baseline contents;
};

/// The flags that give these options, but for those that change nothing in a baseline.
[[nodiscard]] std::string as_flags(const clones::Options& options);

[[nodiscard]] std::string text_of(const Baseline& baseline);
/// Whether the start of a file is that of a baseline, of whatever format.
[[nodiscard]] bool is_baseline(std::string_view bytes);
/// Throws CorruptData that gives the file and the line.
[[nodiscard]] Baseline parse_baseline(std::string_view bytes, const std::string& file);
/// The same, and throws IoError.
[[nodiscard]] BaselineFile read_baseline(const std::string& file);
/// The lines that can be read of a baseline that may be damaged, or hold a merge conflict. None if there is
/// no such file.
[[nodiscard]] Baseline read_what_is_sound(const std::string& file);
/// Throws IoError.
void write_baseline(const Baseline& baseline, const std::string& file);

}  // namespace clonewheel::engine
