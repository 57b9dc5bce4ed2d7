// Every gate asks one question: does the code hold duplication that an earlier state did not? Classes cannot
// be compared for that, since they change with the code around them. So each token is traced to the earlier
// code, and a copy is new if too much of it has no origin there.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/job.hpp"
#include "corpus/corpus.hpp"
#include "index/clones/origins/tiling.hpp"
#include "index/clones/types/findings.hpp"

namespace clonewheel::clones {

/// What is known of an earlier state: all of a revision's changed files, or the duplicated code that a
/// baseline accepts.
struct EarlierCode {
    std::vector<Stretch> stretches;
    /// The files of today that are traced to the stretches, each with its Stretch::file. Others count as
    /// unchanged.
    std::map<FileId, std::string> traced_files;
};

class Origins {
public:
    /// The corpus must outlive it.
    Origins(const Corpus& corpus, const EarlierCode& earlier, std::uint32_t min_tokens, const Job& job);

    /// The parts of an occurrence that the earlier code does not have, in order.
    [[nodiscard]] std::vector<TokenRange> added_parts(const Occurrence& occurrence) const;

    /// The occurrences of which more than half is added, or `min_tokens` in one piece.
    [[nodiscard]] std::vector<Occurrence> new_copies(const CloneClass& clone) const;

private:
    [[nodiscard]] bool is_much(std::span<const TokenRange> added, std::uint32_t of_tokens) const;

    const Corpus& corpus_;
    std::uint32_t min_tokens_;
    std::map<FileId, std::vector<TokenRange>> old_parts_;  ///< of each traced file, in order
};

/// What is left of `range` without the `parts`, which are in order and apart.
[[nodiscard]] std::vector<TokenRange> without(TokenRange range, std::span<const TokenRange> parts);

}  // namespace clonewheel::clones
