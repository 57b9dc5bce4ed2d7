// People paste code with whatever stood around it: a Markdown fence, the marks of a diff, a prompt, line
// numbers, the indentation of its block, a word processor's quotes. A search tries it with and without those.
#pragma once

#include <span>
#include <stop_token>
#include <string_view>
#include <vector>

#include "corpus/token.hpp"
#include "corpus/vocabulary.hpp"
#include "parsers/languages/language.hpp"

namespace clonewheel::engine {

/// The tokens of each way to read a decoded snippet, the most literal first. None is empty.
[[nodiscard]] std::vector<std::vector<Token>> snippet_variants(std::string_view snippet,
                                                               const parsers::Language& language,
                                                               Vocabulary& vocabulary,
                                                               const std::stop_token& stop);

/// A snippet's blocks and lines end where its text does, which says nothing of where they end in a copy.
[[nodiscard]] std::span<const Token> without_marks_at_edges(std::span<const Token> tokens);

}  // namespace clonewheel::engine
