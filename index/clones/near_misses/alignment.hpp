// An edited copy may also be renamed, and the renaming is not known beforehand, so two fragments are aligned
// twice. First any name matches any name, which reveals the renaming. Then a name matches only its partner,
// which shows where the copy departs from the original.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "corpus/corpus.hpp"
#include "index/clones/near_misses/compare.hpp"
#include "index/clones/near_misses/lcs.hpp"
#include "index/clones/near_misses/thresholds.hpp"
#include "index/clones/types/options.hpp"

namespace clonewheel::clones {

struct Alignment {
    std::vector<TokenPair> pairs;  ///< of tokens that match under the renaming; indexes into the fragments
    /// The share of the two fragments that lies in runs of matches. A token that matches in shape alone
    /// counts half.
    double similarity = 0;
};

/// Keeps its memory between calls: use one per thread.
class Aligner {
public:
    /// Where a statement was inserted before a similar one, the gap could equally start in the middle of it.
    /// That does not matter to the similarity, but a reader expects a gap to start with a line.
    enum class Gaps { Anywhere, AtLineStarts };

    explicit Aligner(Gaps gaps = Gaps::Anywhere) : gaps_(gaps) {}

    /// Nothing if the similarity is below `options.min_similarity`.
    [[nodiscard]] std::optional<Alignment> align(const Corpus& corpus, const Occurrence& left,
                                                 const Occurrence& right, const Options& options);

private:
    /// One fragment, with its names numbered from 0.
    struct Side {
        const TokenStream* code = nullptr;
        std::uint32_t begin = 0;
        std::span<const Token> tokens;
        std::vector<std::uint32_t> symbols;
        std::vector<std::uint32_t> name_tokens;  ///< which tokens are names
        std::vector<std::uint32_t> name_at;      ///< by token, for those that are names
        std::uint32_t names = 0;

        void load(const Corpus& corpus, const Occurrence& fragment);
        void number_names(std::vector<std::uint32_t>& scratch);
        void slide_gap(std::uint32_t TokenPair::* own, std::span<TokenPair> before, std::uint32_t gap) const;
    };

    [[nodiscard]] std::vector<TokenPair> common_tokens();
    void pair_names(const std::vector<TokenPair>& by_shape, std::uint32_t first_symbol);
    void spell_out(const Options& options, std::uint32_t first_symbol);

    Gaps gaps_;
    Lcs lcs_;
    Side left_;
    Side right_;
    std::vector<std::uint32_t> scratch_;
};

}  // namespace clonewheel::clones
