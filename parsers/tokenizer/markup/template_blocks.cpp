#include "parsers/tokenizer/markup/template_blocks.hpp"

#include <algorithm>

namespace clonewheel::parsers {
namespace {

struct Head {
    std::string_view word;  ///< the first in the tag
    bool follows_slash = false;
};

Head head_of(const Draft& draft, TokenRange tag) {
    for (std::uint32_t at = tag.begin + 1; at < tag.end; ++at) {
        if (draft.lexemes[at].kind != LexemeKind::Symbol)
            return {draft.spelling(at), draft.spelling(at - 1) == "/"};
    }
    return {};
}

/// As `<% list.each do |item| %>` does.
bool has_do(const Draft& draft, TokenRange tag) {
    bool is_open = false;
    for (std::uint32_t at = tag.begin; at < tag.end; ++at)
        is_open = draft.spelling(at) == "do" || (is_open && draft.spelling(at) != "end");
    return is_open;
}

bool is_among(const MarkupRules::Words& words, std::string_view word) {
    return std::ranges::count(words, word) > 0;
}

}  // namespace

void add_template_units(Draft& draft, const std::vector<TokenRange>& tags, const MarkupRules& rules) {
    const auto add = [&](TokenRange unit) { draft.units.push_back({unit, Reliability::Guessed}); };
    std::vector<TokenRange> open;
    for (const TokenRange tag : tags) {
        const auto [word, follows_slash] = head_of(draft, tag);
        const bool is_end = follows_slash || word == "end" ||
                            (word.starts_with("end") && is_among(rules.block_starts, word.substr(3)));
        if (is_end) {
            if (open.empty()) continue;
            add({open.back().begin, tag.end});
            open.pop_back();
        } else if (is_among(rules.block_starts, word) || has_do(draft, tag)) {
            open.push_back(tag);
        } else if (!is_among(rules.block_middles, word)) {
            add(tag);
        }
    }
    std::ranges::for_each(open, add);
}

}  // namespace clonewheel::parsers
