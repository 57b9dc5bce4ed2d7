#include "index/clones/syntax/shape.hpp"

#include <algorithm>

#include "base/hash.hpp"

namespace clonewheel::clones {
namespace {

bool are_spelled_alike(const Corpus& corpus, std::span<const Occurrence> copies, Literals literals) {
    const TokenStream& first = corpus[copies.front().file].code();
    return std::ranges::all_of(copies, [&](const Occurrence& copy) {
        const TokenStream& code = corpus[copy.file].code();
        const auto same = [&](Token a, Token b) {
            if (a.is_name() && b.is_name()) return first.names[a.name()] == code.names[b.name()];
            return a == b || literals == Literals::Any;
        };
        return corpus[copy.file].has_spellings() &&
               std::ranges::equal(first.slice(copies.front().tokens), code.slice(copy.tokens), same);
    });
}

}  // namespace

std::uint64_t shape_hash(const Corpus& corpus, const Occurrence& fragment, const Options& options) {
    thread_local NameDistances distances;
    const TokenStream& code = corpus[fragment.file].code();
    distances.restart(code.names.size());
    std::uint64_t hash = 0;
    for (const Token token : code.slice(fragment.tokens)) {
        const std::uint32_t distance = distances.next(token);
        if (!token.is_name()) {
            hash = hash_next(hash, corpus.vocabulary->hash(token.symbol()));
            if (token.is_literal() && options.literals == Literals::Same)
                hash = hash_next(hash, token.value());
        } else if (options.identifiers == Identifiers::Same) {
            hash = hash_next(hash, hash_bytes(code.names[token.name()]));
        } else {
            hash = hash_next(hash, options.identifiers == Identifiers::Any ? 0 : distance);
        }
    }
    return hash;
}

bool have_same_names(const Corpus& corpus, std::span<const Occurrence> copies) {
    return are_spelled_alike(corpus, copies, Literals::Any);
}

Kind kind_of(const Corpus& corpus, std::span<const Occurrence> copies) {
    return are_spelled_alike(corpus, copies, Literals::Same) ? Kind::Exact : Kind::Renamed;
}

}  // namespace clonewheel::clones
