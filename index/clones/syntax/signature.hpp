// Trimming, ranking and reports need the name and parameters of a function. An archive keeps no syntax tree,
// so they are read from the tokens alone.
#pragma once

#include <string_view>

#include "corpus/token_stream.hpp"
#include "corpus/vocabulary.hpp"

namespace clonewheel::clones {

struct Signature {
    /// From the first token after the annotations, through the parameters if there are any.
    TokenRange tokens;
    /// Empty for a lambda. Several tokens for an operator or a destructor.
    TokenRange name;
    /// The parts of the name each end in a colon, and have the parameters between them, as in Objective-C.
    bool is_selector = false;
};

[[nodiscard]] Signature signature_of(const TokenStream& code, const Vocabulary& vocabulary,
                                     TokenRange function);

/// A token as it is written; empty for a literal.
[[nodiscard]] std::string_view spelling_of(const TokenStream& code, const Vocabulary& vocabulary,
                                           std::uint32_t token);

}  // namespace clonewheel::clones
