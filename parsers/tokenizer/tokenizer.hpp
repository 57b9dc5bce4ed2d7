// The search for clones is the same for all languages, because it sees only tokens and units. This interface
// makes those from text, and hides tree-sitter and the differences between languages.
#pragma once

#include <memory>
#include <stop_token>
#include <string_view>

#include "corpus/token_stream.hpp"
#include "corpus/vocabulary.hpp"
#include "parsers/languages/language.hpp"

namespace clonewheel::parsers {

/// Turns text into tokens, region by region. Keep one per thread, and use it for many files.
class Tokenizer {
public:
    explicit Tokenizer(Vocabulary& vocabulary);
    Tokenizer(Tokenizer&&) noexcept;
    Tokenizer& operator=(Tokenizer&&) noexcept;
    ~Tokenizer();

    /// `text` is valid UTF-8 with LF line ends and no BOM. The result depends on it and the language alone.
    /// Throws LimitExceeded, with a short reason, past the parser's work limit; and Cancelled.
    [[nodiscard]] TokenStream tokenize(std::string_view text, const Language& language,
                                       const std::stop_token& stop = {});

private:
    class State;
    std::unique_ptr<State> state_;
};

/// Grows whenever the same text may give other tokens or units. Archives and baselines record it.
inline constexpr unsigned kTokenizerVersion = 2;

}  // namespace clonewheel::parsers
