// A finding should read the same in every report format, so the facts and phrases that formats share are
// worked out here.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/corpus.hpp"
#include "index/clones/near_misses/compare.hpp"
#include "index/clones/syntax/function_names.hpp"
#include "index/clones/types/findings.hpp"

namespace clonewheel::reports {

/// 16 hex digits.
[[nodiscard]] std::string hex_id(std::uint64_t id);
/// The first of them, which are enough for a command line.
[[nodiscard]] std::string short_id(std::uint64_t id);

/// "12,345".
[[nodiscard]] std::string with_commas(std::uint64_t number);

/// "1 file" or "1,200 files". The plural is `one` with an "s", unless given.
[[nodiscard]] std::string counted(std::uint64_t count, std::string_view one, std::string_view many = {});

/// Stands where a format demands a time, since no report depends on the clock.
inline constexpr std::string_view kNoTime = "1970-01-01T00:00:00.000Z";

/// Rounded down to thousandths, so that no near miss claims to be a whole copy.
[[nodiscard]] double similarity_of(const clones::CloneClass& clone);

/// "exact", "renamed" or "82% alike".
[[nodiscard]] std::string likeness(const clones::CloneClass& clone);

/// "3 copies of 120 tokens, renamed; merging saves 28 lines"; with "other values" if no name differs.
[[nodiscard]] std::string title_of(const Corpus& corpus, const clones::CloneClass& clone);

[[nodiscard]] const std::string& language_of(const Corpus& corpus, const clones::CloneClass& clone);

[[nodiscard]] constexpr std::uint32_t line_count(Extent extent) {
    return extent.end.line - extent.start.line + 1;
}

/// "old.cwa" or "git:v1.0" where it matters what holds a file, else nothing.
[[nodiscard]] std::string source_of(const SourceFile& file);
/// The same as " (in old.cwa)".
[[nodiscard]] std::string source_note(const SourceFile& file);
/// A file's path and that note. Safe on a terminal.
[[nodiscard]] std::string label_of(const SourceFile& file);
/// The same as `path:line`, or as `path:cell 3:2` in a notebook, for where a fragment starts.
[[nodiscard]] std::string label_of(const Corpus& corpus, const Fragment& fragment);

/// "to 20, 14 lines of code in weigh", and the occurrence's role if that is not its class's.
[[nodiscard]] std::string caption_of(const Corpus& corpus, const clones::CloneClass& clone,
                                     const clones::Occurrence& occurrence, clones::FunctionNames& functions);

/// How `occurrence` corresponds to the first of its class. Empty for that one, and for an exact copy.
[[nodiscard]] clones::Comparison compare_with_first(const Corpus& corpus, const clones::CloneClass& clone,
                                                    const clones::Occurrence& occurrence);

/// Where one side of a gap stands within `occurrence`. An empty side starts where it ends.
[[nodiscard]] Extent extent_of_gap(const Corpus& corpus, const clones::Occurrence& occurrence,
                                   TokenRange side);

/// "total → sum, i → k and 3 more": as many as fit in about `width` bytes, and at least one.
[[nodiscard]] std::string renaming(std::span<const clones::Rename> renames, std::size_t width);

/// Code on one line and safe on a terminal, cut short with "…" after `width` characters.
[[nodiscard]] std::string abridged(std::string_view code, std::size_t width);

/// "Product code", "Tests", "Generated code" or "Vendored code".
[[nodiscard]] std::string_view title_of(Role role);

/// The extensions of the files that were not read, each with its number of files; the most first.
[[nodiscard]] std::vector<std::pair<std::string, std::uint32_t>> most_unread_first(const Corpus& corpus);
/// "Files in languages that are not read: 12 .f90, 1 .cob."; empty if there are none.
[[nodiscard]] std::string unread_note(const Corpus& corpus);

/// What a summary must say where only the classes that touch a change are counted. `revision` is
/// findings.changed_since, as the format shows it.
[[nodiscard]] std::string changes_note(const clones::Findings& findings, std::string_view revision);

/// Whether there is an earlier state, by which each class is new or not.
[[nodiscard]] inline bool has_verdicts(const clones::Findings& findings) {
    return !findings.classes.empty() && findings.classes.front().is_new.has_value();
}
[[nodiscard]] std::size_t count_new(const clones::Findings& findings);
[[nodiscard]] std::size_t count_accepted(const clones::Findings& findings);
/// "no clones", "3 clone classes" or "1 new clone class"; after the number of bugs, if they were looked for.
[[nodiscard]] std::string verdict_of(const clones::Findings& findings);

[[nodiscard]] std::vector<const clones::CloneClass*> all_classes(const clones::Findings& findings);
/// The classes that no baseline accepts: the new ones, and then the older ones that a change touches.
[[nodiscard]] std::vector<const clones::CloneClass*> unaccepted_classes(const clones::Findings& findings);
/// The occurrences of a class, with those first that a change brought.
[[nodiscard]] std::vector<clones::Occurrence> new_copies_first(const clones::CloneClass& clone);

}  // namespace clonewheel::reports
