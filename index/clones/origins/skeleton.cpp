#include "index/clones/origins/skeleton.hpp"

namespace clonewheel::clones {
namespace {

constexpr unsigned kLetters = 26;
constexpr unsigned kDigits = 10;

char character_of(SymbolId symbol, const Vocabulary& vocabulary) {
    constexpr std::string_view kPunctuation = "!%&()*+,-./:;<=>?@[]^{|}~";
    const std::string_view spelling = vocabulary.spelling(symbol);
    if (spelling.size() == 1 && kPunctuation.find(spelling[0]) != kPunctuation.npos) return spelling[0];
    return static_cast<char>('A' + vocabulary.hash(symbol) % kLetters);
}

}  // namespace

std::string skeleton_of(const TokenStream& code, const Vocabulary& vocabulary, TokenRange tokens) {
    // Each character is worked out once; 0 stands for one that is not known yet.
    std::string of_names(code.names.size(), '\0');
    std::string of_symbols(vocabulary.size(), '\0');
    std::string skeleton;
    skeleton.reserve(tokens.size());
    for (const Token token : code.slice(tokens)) {
        if (token.is_literal()) {
            skeleton += static_cast<char>('0' + token.value() % kDigits);
        } else if (token.is_name()) {
            char& known = of_names[token.name()];
            if (known == 0) known = static_cast<char>('a' + hash_bytes(code.names[token.name()]) % kLetters);
            skeleton += known;
        } else {
            char& known = of_symbols[token.shape()];
            if (known == 0) known = character_of(token.symbol(), vocabulary);
            skeleton += known;
        }
    }
    return skeleton;
}

}  // namespace clonewheel::clones
