#include "index/archive/pattern.hpp"

#include <algorithm>
#include <utility>

#include "index/archive/streams/pstring.hpp"
#include "index/pbwt/search.hpp"

namespace clonewheel::archive {

Pattern::Pattern(std::string group, std::span<const Token> tokens, const Vocabulary& vocabulary)
    : group_(std::move(group)) {
    std::uint32_t names = 0;
    for (const Token token : tokens) names = std::max(names, token.is_name() ? token.name() + 1 : 0);
    append_region(tokens, names, text_);
    text_.pop_back();  // the separator
    alphabet_ = sort_alphabet(text_, vocabulary);
}

std::span<const pbwt::TextPos> Pattern::matches_in(const pbwt::SortedText& sorted,
                                                   std::span<const std::string> alphabet) const {
    pbwt::Array<pbwt::Symbol> text = text_;
    for (pbwt::Symbol& symbol : text) {
        // One that the archive lacks gets a number past all others, and so matches nothing.
        if (pbwt::is_static(symbol))
            symbol =
                static_cast<pbwt::Symbol>(std::ranges::find(alphabet, alphabet_[symbol]) - alphabet.begin());
    }
    return pbwt::search(sorted.text, sorted.psa, text);
}

}  // namespace clonewheel::archive
