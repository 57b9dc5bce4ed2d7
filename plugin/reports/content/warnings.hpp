// Mistakes come from two searches: `--bugs` finds bugs, and `--near-miss` finds forgotten renames in its
// classes. A reader should get each mistake once, and in the same words in every format. So both kinds are
// brought into one form and worded here.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/corpus.hpp"
#include "index/clones/near_misses/compare.hpp"
#include "index/clones/types/findings.hpp"

namespace clonewheel::reports {

/// A bug, or a near miss's forgotten rename in the form of one. The latter has no id and no confidence of its
/// own, and its `original_place` is all of its original.
struct Warning : clones::Bug {
    const clones::CloneClass* clone = nullptr;  ///< the near miss, if it is from one
};

struct Warnings {
    std::vector<Warning> bugs;      ///< those that are not accepted, the surest first
    std::vector<Warning> renames;   ///< of near misses, unless accepted or also a bug; each place once
    std::vector<Warning> accepted;  ///< the other bugs
};

[[nodiscard]] Warnings warnings_of(const Corpus& corpus, const clones::Findings& findings);

/// All bugs, as the formats for programs list them: the surest first, and the accepted ones last.
[[nodiscard]] std::vector<const clones::Bug*> listed_bugs(const clones::Findings& findings);

/// All forgotten renames of one class, in its order.
[[nodiscard]] std::vector<Warning> warnings_in(const Corpus& corpus, const clones::CloneClass& clone);

/// Whether one of the findings' bugs points at the same code.
[[nodiscard]] bool is_among_bugs(const Warning& rename, const clones::Findings& findings);

[[nodiscard]] inline bool lies_in(const clones::ForgottenRename& forgotten,
                                  const clones::Occurrence& occurrence) {
    return forgotten.file == occurrence.file &&
           occurrence.tokens.contains({forgotten.token, forgotten.token + 1});
}

/// How a bug's copy corresponds to its original, which is on the left. Unlike in a class, a name may have two
/// partners: that is what a forgotten rename is.
[[nodiscard]] clones::Comparison compare_with_original(const Corpus& corpus, const clones::Bug& bug);

/// "Forgotten rename", "Repeated code" or "Unfixed copy".
[[nodiscard]] std::string_view title_of(clones::BugRule rule);

/// Sets code off from the words around it. The code is on one line, and safe on a terminal.
using CodeMarkup = std::function<std::string(const std::string& code)>;

/// What is wrong, such as "min_x should probably be min_y". `expected` is `found` unless given.
[[nodiscard]] std::string claim_of(const clones::Bug& bug, const CodeMarkup& found = std::identity(),
                                   const CodeMarkup& expected = {});

/// Why that is thought, such as "It is renamed elsewhere in this copy of". The original's place must follow.
[[nodiscard]] std::string_view grounds_of(clones::BugRule rule);

/// Both as plain sentences, with the original's place.
[[nodiscard]] std::string message_of(const Corpus& corpus, const clones::Bug& bug);

/// "no bugs", "1 likely bug" or "1 likely and 2 possible bugs". Accepted ones do not count.
[[nodiscard]] std::string bug_count_of(const clones::Findings& findings);

}  // namespace clonewheel::reports
