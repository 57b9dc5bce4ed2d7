// Suffix sorting works on one string of symbols, and knows nothing of files or options. So the tokens are
// encoded as such a string here, and positions in it are mapped back to occurrences.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "corpus/corpus.hpp"
#include "index/clones/types/findings.hpp"
#include "index/clones/types/options.hpp"
#include "index/pbwt/types.hpp"

namespace clonewheel::clones {

/// Stretches of files as one prev-encoded p-string, each followed by a separator, and the way back.
/// The matching modes are all here: what must be equal becomes a static symbol.
class MatchText {
public:
    /// `stretches` are ascending. `alphabet` lists the symbols in their order; empty for that of their ids.
    /// Throws LimitExceeded if the text is too long to be indexed.
    MatchText(const Corpus& corpus, std::vector<Occurrence> stretches, const Options& options,
              std::span<const SymbolId> alphabet = {});

    [[nodiscard]] std::span<const pbwt::Symbol> symbols() const { return symbols_; }

    /// The static symbol that stands for `id`, or the terminator if the alphabet lacks it.
    [[nodiscard]] pbwt::Symbol symbol_of(SymbolId id) const { return statics_[static_cast<std::size_t>(id)]; }

    [[nodiscard]] Occurrence locate(pbwt::TextPos start, std::uint32_t length) const;
    /// The occurrences at all of `starts`, in ascending order.
    [[nodiscard]] std::vector<Occurrence> locate(std::span<const pbwt::TextPos> starts,
                                                 std::uint32_t length) const;
    /// Where a token stands. If the text leaves it out, a position between those of the tokens around it.
    [[nodiscard]] pbwt::TextPos position_of(FileId file, std::uint32_t token) const;

private:
    static constexpr std::uint32_t kBlock = 256;

    void encode(const Corpus& corpus, const Options& options);

    std::vector<Occurrence> stretches_;
    std::vector<pbwt::TextPos> starts_;         ///< of each stretch, and of the terminator
    std::vector<std::uint32_t> block_stretch_;  ///< the stretch in which each block of the text starts
    std::vector<pbwt::Symbol> statics_;         ///< by SymbolId
    pbwt::Array<pbwt::Symbol> symbols_;
};

}  // namespace clonewheel::clones
