#include "index/clones/repeats/suffix_index.hpp"

#include <unordered_map>
#include <utility>

#include "index/pbwt/construct.hpp"
#include "index/pbwt/search.hpp"

namespace clonewheel::clones {

SuffixIndex::SuffixIndex(MatchText text, const std::stop_token& stop)
    : text_(std::move(text)), psa_(pbwt::sort_suffixes(text_.symbols(), stop)) {}

SuffixIndex::SuffixIndex(const Corpus& corpus, const Group& group, const std::stop_token& stop)
    : SuffixIndex(MatchText(corpus, group.regions, {}), stop) {}

SuffixIndex::SuffixIndex(const Corpus& corpus, const Group& group, pbwt::Array<pbwt::TextPos> psa,
                         std::span<const SymbolId> alphabet)
    : text_(corpus, group.regions, {}, alphabet), psa_(std::move(psa)) {}

std::vector<Occurrence> SuffixIndex::find(std::span<const Token> snippet) const {
    std::vector<pbwt::Symbol> pattern;
    std::unordered_map<std::uint32_t, std::uint32_t> last_use;
    for (const Token token : snippet) {
        const auto at = static_cast<std::uint32_t>(pattern.size());
        if (token.is_name()) {
            const auto [use, is_first] = last_use.try_emplace(token.name(), at);
            pattern.push_back(is_first ? pbwt::kFirstUse
                                       : pbwt::kParameter + at - std::exchange(use->second, at));
        } else {
            pattern.push_back(text_.symbol_of(token.symbol()));
            if (pattern.back() <= pbwt::kSeparator) return {};
        }
    }
    if (pattern.empty()) return {};
    return text_.locate(pbwt::search(text_.symbols(), psa_, pattern),
                        static_cast<std::uint32_t>(pattern.size()));
}

}  // namespace clonewheel::clones
