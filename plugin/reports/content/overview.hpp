// A list of a thousand classes does not say where to begin. So the panel and the HTML report open on an
// overview, and both take it from here, so that they give the same advice.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/corpus.hpp"
#include "index/clones/types/findings.hpp"

namespace clonewheel::reports {

/// A folder's part in the duplication. It counts only code and unaccepted classes of the overview's role.
struct FolderShare {
    std::string path;                 ///< how the paths of its files start: "src/net/", or "" for the top
    bool without_subfolders = false;  ///< its subfolders are counted apart
    std::uint64_t lines = 0;
    std::uint64_t duplicated_lines = 0;
    std::uint64_t classes = 0;  ///< that have a copy in it

    [[nodiscard]] bool holds(std::string_view file_path) const;
    /// "src/net/", or "src/*" without subfolders. Safe on a terminal.
    [[nodiscard]] std::string label() const;
};

/// It points into the findings. What a baseline accepts counts in `totals` alone.
struct Overview {
    Role role = Role::Product;  ///< the code that it is about: the first role that any scanned code has
    clones::RoleSummary totals;
    std::vector<const clones::Bug*> bugs;            ///< all, of any role; the surest first
    std::vector<const clones::CloneClass*> classes;  ///< the few that are most worth merging, by lines saved
    std::vector<FolderShare> folders;  ///< the few with most duplicated lines; no two share a file
    /// "3 files skipped. Files in languages that are not read: 12 .f90."; empty if all was read.
    std::string not_read;

    /// "12.3% of the product code is duplicated", or "No clones in the product code".
    [[nodiscard]] std::string headline() const;
};

[[nodiscard]] Overview overview_of(const Corpus& corpus, const clones::Findings& findings);

/// The percentage of the lines that are duplicated, as "12.3%".
[[nodiscard]] std::string percentage(std::uint64_t duplicated_lines, std::uint64_t lines);

}  // namespace clonewheel::reports
