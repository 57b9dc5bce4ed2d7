// A bug that a baseline accepts, or that a revision had, must be known again after its code was moved,
// renamed or edited nearby. Both kinds of earlier state describe their bugs by the same record, and match
// them alike.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "index/clones/types/bug.hpp"

namespace clonewheel::engine {

struct BugRecord {
    std::string file;
    std::uint64_t id = 0;
    clones::BugRule rule = clones::BugRule::ForgottenRename;
    clones::Confidence confidence = clones::Confidence::Possible;
    std::uint64_t shape = 0;  ///< of the copy, which a renaming leaves as it is
    std::string found;
    std::string expected;
    std::string reason;  ///< why it is accepted

    friend auto operator<=>(const BugRecord&, const BugRecord&) = default;
};

[[nodiscard]] BugRecord record_of(const Corpus& corpus, const clones::Bug& bug, std::string file);

/// For each of today's bugs, the index of the earlier one that it is, if any. None is used twice, so a copy
/// of an old bug is a new one.
[[nodiscard]] std::vector<std::optional<std::size_t>> match_bugs(std::span<const BugRecord> today,
                                                                 std::span<const BugRecord> earlier);

}  // namespace clonewheel::engine
