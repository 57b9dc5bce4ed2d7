#include "plugin/lsp/analysis/marks.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "plugin/lsp/analysis/thresholds.hpp"

namespace clonewheel::lsp {

std::vector<clones::Occurrence> MarkedCopy::others(std::size_t most) const {
    std::vector<clones::Occurrence> found;
    for (const bool is_new : {false, true}) {
        for (const clones::Occurrence& other : clone->occurrences) {
            if (found.size() == most) return found;
            if (other != code && clone->has_new(other) == is_new) found.push_back(other);
        }
    }
    return found;
}

clones::Findings findings_in(const OpenFiles& files, const Preferences& preferences) {
    std::vector<bool> is_open(files.corpus().files.size());
    for (const auto& [uri, file] : files.scanned()) is_open[static_cast<std::size_t>(file)] = true;
    const auto is_in_view = [&](const Fragment& code) {
        return is_open[static_cast<std::size_t>(code.file)] &&
               preferences.roles[role_of(files.corpus(), code)];
    };
    const clones::Findings& all = files.snapshot()->findings;
    clones::Findings findings;
    for (const clones::CloneClass& clone : all.classes) {
        const bool is_wanted = preferences.clones || (preferences.bugs && !clone.forgotten_renames.empty());
        if (is_wanted && std::ranges::any_of(clone.occurrences, is_in_view))
            findings.classes.push_back(clone);
    }
    findings.bugs.emplace();
    if (all.bugs && preferences.bugs)
        std::ranges::copy_if(*all.bugs, std::back_inserter(*findings.bugs), is_in_view, &clones::Bug::place);
    return findings;
}

Marks::Marks(const OpenFiles& files, clones::Findings findings, const Preferences& preferences)
    : files_(files), findings_(std::move(findings)), preferences_(preferences) {
    if (!preferences.bugs) return;
    reports::Warnings warnings = reports::warnings_of(files.corpus(), findings_);
    warnings_ = std::move(warnings.bugs);
    std::ranges::move(warnings.renames, std::back_inserter(warnings_));
    if (preferences.accepted) std::ranges::move(warnings.accepted, std::back_inserter(warnings_));
    std::erase_if(warnings_, [&](const reports::Warning& warning) {
        return !preferences.roles[role_of(files.corpus(), warning.place)];
    });
}

bool Marks::is_marked(const clones::CloneClass& clone, const clones::Occurrence& copy) const {
    if (!preferences_.clones || !preferences_.roles[role_of(files_.corpus(), copy)]) return false;
    // A baseline cannot tell equal code in one file apart, so a new copy has all of its file's marked.
    return preferences_.accepted || !clone.is_new.has_value() ||
           std::ranges::count(clone.new_copies, copy.file, &Fragment::file) > 0;
}

std::vector<MarkedCopy> Marks::copies_in(FileId file) const {
    std::vector<MarkedCopy> copies;
    for (const clones::CloneClass& clone : findings_.classes) {
        for (const Fragment& copy : std::ranges::equal_range(clone.occurrences, file, {}, &Fragment::file)) {
            if (copies.size() == kMostCopiesInFile) return copies;
            if (is_marked(clone, copy)) copies.push_back({&clone, copy});
        }
    }
    return copies;
}

std::vector<MarkedBug> Marks::bugs_in(FileId file) const {
    std::vector<MarkedBug> bugs;
    for (const reports::Warning& bug : warnings_) {
        if (bug.place.file == file) bugs.push_back({&bug});
        if (bug.rule == clones::BugRule::UnfixedCopy && bug.original_place.file == file)
            bugs.push_back({.bug = &bug, .is_at_fix = true});
    }
    return bugs;
}

std::optional<MarkedCopy> Marks::copy_at(FileId file, std::uint32_t line) const {
    std::optional<MarkedCopy> shortest;
    for (const MarkedCopy& copy : copies_in(file)) {
        const Range range = files_.range_of(copy.code);
        if (range.start.line == line) return copy;
        if (range.shares_line_with({{line}, {line}}) &&
            (!shortest || copy.code.tokens.size() < shortest->code.tokens.size()))
            shortest = copy;
    }
    return shortest;
}

}  // namespace clonewheel::lsp
