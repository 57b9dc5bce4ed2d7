#include "index/clones/repeats/match_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "base/error.hpp"
#include "base/parallel.hpp"
#include "index/clones/syntax/shape.hpp"
#include "index/pbwt/loops.hpp"

namespace clonewheel::clones {

static_assert(static_cast<pbwt::Symbol>(SymbolId::Terminator) == pbwt::kTerminator);
static_assert(static_cast<pbwt::Symbol>(SymbolId::Separator) == pbwt::kSeparator);

MatchText::MatchText(const Corpus& corpus, std::vector<Occurrence> stretches, const Options& options,
                     std::span<const SymbolId> alphabet)
    : stretches_(std::move(stretches)), statics_(corpus.vocabulary->size(), pbwt::kTerminator) {
    if (alphabet.empty()) std::iota(statics_.begin(), statics_.end(), 0);
    for (pbwt::Symbol symbol = 0; symbol < alphabet.size(); ++symbol) {
        statics_[static_cast<std::size_t>(alphabet[symbol])] = symbol;
    }

    std::size_t length = 0;
    for (const Occurrence& stretch : stretches_) {
        starts_.push_back(static_cast<pbwt::TextPos>(length));
        length += stretch.tokens.size() + 1;
        if (length >= pbwt::kMaxLength) {
            throw LimitExceeded(
                fmt::format("more than {} tokens of {} code, which is the most that one index holds; "
                            "scan fewer folders at a time, or leave some out with --exclude",
                            pbwt::kMaxLength, corpus.region_of(stretch).group));
        }
        block_stretch_.resize((length + kBlock - 1) / kBlock, static_cast<std::uint32_t>(starts_.size() - 1));
    }
    starts_.push_back(static_cast<pbwt::TextPos>(length));
    symbols_.resize(length + 1);
    encode(corpus, options);
}

void MatchText::encode(const Corpus& corpus, const Options& options) {
    const auto any_name = static_cast<pbwt::Symbol>(statics_.size());
    pbwt::Symbol unused = any_name + 1;
    std::unordered_map<std::string_view, pbwt::Symbol> names;
    std::unordered_map<std::uint32_t, pbwt::Symbol> values;
    const auto own_symbol = [&](auto& symbols, auto key) {
        const auto [entry, is_new] = symbols.try_emplace(key, unused);
        if (is_new) ++unused;
        return entry->second;
    };

    const auto encode_stretch = [&](std::size_t item, NameDistances& distances) {
        const Occurrence& stretch = stretches_[item];
        pbwt::Symbol* out = &symbols_[starts_[item]];
        const TokenStream& code = corpus[stretch.file].code();
        distances.restart(code.names.size());
        for (const Token token : code.slice(stretch.tokens)) {
            const std::uint32_t distance = distances.next(token);
            if (!token.is_name()) {
                const bool by_value = options.literals == Literals::Same && token.is_literal();
                *out++ = by_value ? own_symbol(values, token.value()) : symbol_of(token.symbol());
            } else if (options.identifiers == Identifiers::Consistent) {
                *out++ = distance == 0 ? pbwt::kFirstUse : pbwt::kParameter + distance;
            } else {
                *out++ = options.identifiers == Identifiers::Any
                             ? any_name
                             : own_symbol(names, code.names[token.name()]);
            }
        }
        *out = pbwt::kSeparator;
    };
    // Spellings get their symbols in order of first use, which takes one thread.
    const bool has_spellings = options.identifiers == Identifiers::Same || options.literals == Literals::Same;
    const std::size_t pieces = has_spellings ? 1 : pbwt::piece_count(symbols_.size());
    parallel_for(pieces, [&](std::size_t piece, std::size_t) {
        NameDistances distances;
        const std::size_t end = stretches_.size() * (piece + 1) / pieces;
        for (std::size_t item = stretches_.size() * piece / pieces; item < end; ++item)
            encode_stretch(item, distances);
    });
    symbols_.back() = pbwt::kTerminator;
}

Occurrence MatchText::locate(pbwt::TextPos start, std::uint32_t length) const {
    std::size_t stretch = block_stretch_[start / kBlock];
    while (starts_[stretch + 1] <= start) ++stretch;
    const std::uint32_t begin = stretches_[stretch].tokens.begin + (start - starts_[stretch]);
    return {stretches_[stretch].file, {begin, begin + length}};
}

std::vector<Occurrence> MatchText::locate(std::span<const pbwt::TextPos> starts, std::uint32_t length) const {
    std::vector<pbwt::TextPos> sorted(starts.begin(), starts.end());
    std::ranges::sort(sorted);
    std::vector<Occurrence> places;
    places.reserve(sorted.size());
    for (const pbwt::TextPos start : sorted) places.push_back(locate(start, length));
    return places;
}

pbwt::TextPos MatchText::position_of(FileId file, std::uint32_t token) const {
    const auto stretch = std::ranges::upper_bound(
        stretches_, std::pair(file, token), {},
        [](const Occurrence& other) { return std::pair(other.file, other.tokens.end); });
    const pbwt::TextPos start = starts_[static_cast<std::size_t>(stretch - stretches_.begin())];
    if (stretch == stretches_.end() || stretch->file != file || token < stretch->tokens.begin) return start;
    return start + (token - stretch->tokens.begin);
}

}  // namespace clonewheel::clones
