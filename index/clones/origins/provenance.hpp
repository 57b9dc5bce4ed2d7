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

/// Which of today's tokens have an origin in the earlier code.
class Provenance {
public:
    /// `classes` are today's. The corpus must outlive it.
    Provenance(const Corpus& corpus, std::span<const CloneClass> classes, const EarlierCode& earlier,
               std::uint32_t min_tokens, const Job& job);

    /// The parts of an occurrence that the earlier code does not have, in order.
    [[nodiscard]] std::vector<TokenRange> added_parts(const Occurrence& occurrence) const;

    /// The occurrences of which more than half is added, or `min_tokens` in one piece.
    [[nodiscard]] std::vector<Occurrence> new_copies(const CloneClass& clone) const;

private:
    struct TracedFile {
        std::string skeleton;
        std::string origins;  ///< for each token, the character of its earlier one; 0 if it has none
    };

    void give_origins_to_originals(const CloneClass& clone);
    [[nodiscard]] bool makes_new(std::span<const TokenRange> added, std::uint32_t of_tokens) const;

    const Corpus& corpus_;
    std::uint32_t min_tokens_;
    std::map<FileId, TracedFile> files_;
};

/// What is left of `range` without the `parts`, which are in order and apart.
[[nodiscard]] std::vector<TokenRange> without(TokenRange range, std::span<const TokenRange> parts);

}  // namespace clonewheel::clones
