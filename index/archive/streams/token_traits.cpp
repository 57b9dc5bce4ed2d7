#include "index/archive/streams/token_traits.hpp"

#include <algorithm>
#include <array>

#include "base/hash.hpp"

namespace clonewheel::archive {
namespace {

static_assert(Token::kNameShape == 0);

std::int16_t nesting_of(std::string_view text) {
    if (text == ")" || text == "]" || text == "}") return -1;
    return text.ends_with('(') || text.ends_with('[') || text.ends_with('{') ? 1 : 0;
}

}  // namespace

Size size_of(std::string_view text) {
    Size size;
    for (const char byte : text) {
        size.columns += (byte & 0xc0) != 0x80 ? 1 : 0;
        if (byte == '\n') size = {size.lines + 1, 0};
    }
    return size;
}

std::string_view text_of_symbol(std::string_view spelling) {
    static constexpr std::array<std::string_view, 6> kTextless{"<terminator>", "<separator>", "<literal>",
                                                               "<block>",      "</block>",    "<line-end>"};
    const bool textless = spelling.size() > 6 && std::ranges::find(kTextless, spelling) != kTextless.end();
    return textless ? std::string_view() : spelling;
}

TraitsTable::TraitsTable(const Vocabulary& vocabulary) {
    for (std::uint32_t id = 0; id < vocabulary.size(); ++id)
        add(SymbolId{id}, vocabulary.spelling(SymbolId{id}));
}

void TraitsTable::add(SymbolId id, std::string_view spelling) {
    const auto index = static_cast<std::size_t>(id);
    const std::string_view text = text_of_symbol(spelling);
    table_.resize(std::max(table_.size(), index + 1));
    table_[index] = {static_cast<std::uint32_t>(hash_bytes(spelling)), size_of(text), nesting_of(text),
                     text == ","};
}

const FileTraits& FileTraits::assign(std::span<const Token> tokens) {
    tokens_ = tokens;
    keys_.resize(tokens.size() + 2 * kMargin);
    nestings_.resize(tokens.size());
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const TokenTraits& traits = table_[tokens[at]];
        keys_[at + kMargin] = traits.key;
        nestings_[at] = traits.nesting;
    }
    std::fill_n(keys_.rbegin(), kMargin, 0);
    return *this;
}

}  // namespace clonewheel::archive
