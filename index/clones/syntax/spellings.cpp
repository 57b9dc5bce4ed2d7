#include "index/clones/syntax/spellings.hpp"

#include <algorithm>
#include <utility>

#include "base/sorted.hpp"

namespace clonewheel::clones {
namespace {

void add_words(std::string_view name, Spellings& words) {
    std::uint64_t word = 0;
    bool follows_small_letter = false;
    for (const char byte : name) {
        const bool is_capital = byte >= 'A' && byte <= 'Z';
        const bool is_small = (byte >= 'a' && byte <= 'z') || (byte & 0x80) != 0;
        if (word != 0 && !is_small && (!is_capital || follows_small_letter))
            words.push_back(std::exchange(word, 0));
        if (is_small || is_capital) word = hash_next(word, byte | 0x20);
        follows_small_letter = is_small;
    }
    if (word != 0) words.push_back(word);
}

}  // namespace

Spellings names_and_values_in(const Corpus& corpus, const Occurrence& fragment) {
    const TokenStream& code = corpus[fragment.file].code();
    Spellings spellings;
    for (const Token token : code.slice(fragment.tokens)) {
        if (token.is_name() || token.is_literal()) spellings.push_back(spelled_hash(code, token));
    }
    sort_unique(spellings);
    return spellings;
}

Spellings values_in(const Corpus& corpus, const Occurrence& fragment) {
    Spellings values;
    for (const Token token : corpus[fragment.file].code().slice(fragment.tokens)) {
        if (token.is_literal()) values.push_back(token.value());
    }
    sort_unique(values);
    return values;
}

Spellings words_in_names(const Corpus& corpus, const Occurrence& fragment) {
    const TokenStream& code = corpus[fragment.file].code();
    Spellings words;
    for (const Token token : code.slice(fragment.tokens)) {
        if (token.is_name()) add_words(code.names[token.name()], words);
    }
    sort_unique(words);
    return words;
}

std::uint64_t hash_of_spellings(const TokenStream& code, TokenRange range) {
    std::uint64_t hash = 0;
    for (const Token token : code.slice(range)) {
        if (token.is_name() || token.is_literal()) hash = hash_next(hash, spelled_hash(code, token));
    }
    return hash;
}

double share_in_common(const Spellings& some, const Spellings& others) {
    if (some.empty() && others.empty()) return 1;
    std::size_t shared = 0;
    for (std::size_t one = 0, other = 0; one < some.size() && other < others.size();) {
        const std::uint64_t least = std::min(some[one], others[other]);
        shared += some[one] == others[other] ? 1 : 0;
        one += some[one] == least ? 1 : 0;
        other += others[other] == least ? 1 : 0;
    }
    return static_cast<double>(shared) / static_cast<double>(std::max(some.size(), others.size()));
}

}  // namespace clonewheel::clones
