// Sorting suffixes is costly, and an archive already yields their order when it is inverted. This type keeps
// a text with its suffix array, so that scans and snippet queries can use one from either origin.
#pragma once

#include <span>
#include <stop_token>
#include <vector>

#include "index/clones/repeats/match_text.hpp"

namespace clonewheel::clones {

/// A text and its sorted suffixes.
class SuffixIndex {
public:
    SuffixIndex(MatchText text, const std::stop_token& stop);
    /// Of a whole group, for consistent renaming.
    SuffixIndex(const Corpus& corpus, const Group& group, const std::stop_token& stop);
    /// The same from an archive's inversion, whose `psa` sorts the symbols as `alphabet` lists them.
    SuffixIndex(const Corpus& corpus, const Group& group, pbwt::Array<pbwt::TextPos> psa,
                std::span<const SymbolId> alphabet);

    [[nodiscard]] const MatchText& text() const { return text_; }
    [[nodiscard]] std::span<const pbwt::TextPos> psa() const { return psa_; }

    /// Every p-match of `snippet`, ascending. Its symbols are those of the corpus's vocabulary.
    [[nodiscard]] std::vector<Occurrence> find(std::span<const Token> snippet) const;

private:
    MatchText text_;
    pbwt::Array<pbwt::TextPos> psa_;
};

}  // namespace clonewheel::clones
