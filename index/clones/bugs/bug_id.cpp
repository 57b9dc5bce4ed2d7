#include "index/clones/bugs/bug_id.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "base/hash.hpp"
#include "index/clones/bugs/thresholds.hpp"
#include "index/clones/syntax/function_names.hpp"
#include "index/clones/syntax/signature.hpp"

namespace clonewheel::clones {
namespace {

/// The tokens around `at` that lie in its clause, up to a few to each side.
TokenRange context_of(const TokenStream& code, const UnitTree& units, std::uint32_t at) {
    const auto is_boundary = [&](std::uint32_t token) {
        return token == 0 || token == code.size() || units.starts_unit(token) || units.ends_unit(token);
    };
    TokenRange context{at, at + 1};
    while (at - context.begin < kTokensOfLine && !is_boundary(context.begin)) --context.begin;
    while (context.end - at <= kTokensOfLine && !is_boundary(context.end)) ++context.end;
    return context;
}

}  // namespace

void set_ids(const Corpus& corpus, std::span<Bug> bugs) {
    std::vector<Bug*> by_place;
    for (Bug& bug : bugs) by_place.push_back(&bug);
    std::ranges::sort(by_place, {}, &Bug::place);
    FunctionNames functions(corpus);
    std::map<FileId, UnitTree> unit_trees;
    std::map<std::pair<FileId, std::uint64_t>, std::uint32_t> alike;
    for (Bug* bug : by_place) {
        const auto [file, place] = bug->place;
        const TokenStream& code = corpus[file].code();
        const UnitTree& units = unit_trees.try_emplace(file, code, *corpus.vocabulary).first->second;
        const TokenRange context = context_of(code, units, place.begin);
        std::uint64_t id = hash_next(hash_bytes(name_of(bug->rule)),
                                     hash_bytes(functions.of({file, {place.begin, place.begin + 1}}).name));
        id = hash_next(hash_next(id, hash_bytes(bug->expected)), place.begin - context.begin);
        for (auto [at, end] = context; at < end; ++at) {
            const Token token = code.tokens[at];
            id = hash_next(id, token.is_literal() ? token.value()
                                                  : hash_bytes(spelling_of(code, *corpus.vocabulary, at)));
        }
        bug->id = hash_next(id, alike[{file, id}]++);
    }
}

}  // namespace clonewheel::clones
