// Code that was copied keeps many of its names and values, and code that is alike by chance does not. So
// where shape proves little, fragments are compared by the spellings that they share.
#pragma once

#include <cstdint>
#include <vector>

#include "corpus/corpus.hpp"
#include "index/clones/types/findings.hpp"

namespace clonewheel::clones {

/// Hashes of spellings: ascending, each once.
using Spellings = std::vector<std::uint64_t>;

[[nodiscard]] Spellings names_and_values_in(const Corpus& corpus, const Occurrence& fragment);
[[nodiscard]] Spellings values_in(const Corpus& corpus, const Occurrence& fragment);
/// The words that the names are made of, in any letter case: `maxWidth` and `max_height` share one.
[[nodiscard]] Spellings words_in_names(const Corpus& corpus, const Occurrence& fragment);

/// Equal for two fragments that have the same names and values, in the same order.
[[nodiscard]] std::uint64_t hash_of_spellings(const TokenStream& code, TokenRange range);

/// How much of the larger set is in both, from 0 to 1.
[[nodiscard]] double share_in_common(const Spellings& some, const Spellings& others);

/// A hash of a token that tells names and values apart. It does not depend on the file.
[[nodiscard]] inline std::uint64_t spelled_hash(const TokenStream& code, Token token) {
    if (token.is_name()) return hash_bytes(code.names[token.name()]);
    return token.is_literal() ? std::uint64_t{token.value()} << 32 | token.shape() : token.shape();
}

}  // namespace clonewheel::clones
