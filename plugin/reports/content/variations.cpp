#include "plugin/reports/content/variations.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/source_text.hpp"

namespace clonewheel::reports {
namespace {

using Differences = std::vector<clones::Gap>;

std::string_view text_in(const SourceText& text, const TokenStream& code, TokenRange range) {
    return range.empty() ? std::string_view() : text.slice(code.layout.extent(range));
}

/// Where a copy is spelled otherwise than the first, in order. Between those places, their tokens pair up.
Differences differences_of(const Corpus& corpus, const clones::CloneClass& clone,
                           const clones::Occurrence& copy) {
    const TokenStream& first = corpus[clone.occurrences.front().file].code();
    const TokenStream& code = corpus[copy.file].code();
    const auto is_same = [&](Token one, Token other) {
        return one.is_name() && other.is_name() ? first.names[one.name()] == code.names[other.name()]
                                                : one == other;
    };
    const clones::Comparison comparison = compare_with_first(corpus, clone, copy);
    Differences differences = comparison.gaps;
    for (const auto [left, right] : comparison.pairs)
        differences.push_back({{left, left + 1}, {right, right + 1}});
    std::erase_if(differences, [&](const clones::Gap& gap) {
        return std::ranges::equal(first.slice(gap.left), code.slice(gap.right), is_same);
    });
    std::ranges::sort(differences, {}, &clones::Gap::left);
    return differences;
}

/// The places of the first occurrence at which any copy differs. Those that overlap are one.
std::vector<TokenRange> places_of(std::span<const Differences> by_copy) {
    std::vector<TokenRange> all;
    for (const Differences& differences : by_copy)
        std::ranges::transform(differences, std::back_inserter(all), &clones::Gap::left);
    std::ranges::sort(all);
    std::vector<TokenRange> places;
    for (const TokenRange place : all) {
        if (places.empty() || (places.back().end <= place.begin && places.back() != place))
            places.push_back(place);
        places.back().end = std::max(places.back().end, place.end);
    }
    return places;
}

/// Removes the differences within `place` from the front of `rest`, and returns the copy's tokens that
/// correspond to the whole place; nothing if the copy does not differ there.
std::optional<TokenRange> take_counterpart(TokenRange place, std::span<const clones::Gap>& rest) {
    const auto past = std::ranges::find_if(
        rest, [&](const clones::Gap& gap) { return gap.left != place && gap.left.begin >= place.end; });
    const std::span<const clones::Gap> within(rest.begin(), past);
    rest = rest.subspan(within.size());
    if (within.empty()) return std::nullopt;
    return TokenRange{within.front().right.begin - (within.front().left.begin - place.begin),
                      within.back().right.end + (place.end - within.back().left.end)};
}

}  // namespace

std::vector<Variation> variations_of(const Report& report, const clones::CloneClass& clone) {
    const Corpus& corpus = report.workspace.corpus();
    const std::vector<clones::Occurrence>& copies = clone.occurrences;
    const SourceFile& first = corpus[copies.front().file];
    std::optional<SourceText> text = text_of(report.workspace, copies.front().file);
    if (!text || !first.has_spellings()) return {};
    std::vector<Differences> differences(copies.size());
    for (std::size_t number = 1; number < copies.size(); ++number) {
        if (corpus[copies[number].file].has_spellings())
            differences[number] = differences_of(corpus, clone, copies[number]);
    }

    const std::vector<TokenRange> places = places_of(differences);
    std::vector<std::vector<std::string>> texts;  // by place, then by copy
    texts.reserve(places.size());
    for (const TokenRange place : places)
        texts.emplace_back(copies.size(), std::string(text_in(*text, first.code(), place)));
    for (std::size_t number = 1; number < copies.size(); ++number) {
        const FileId file = copies[number].file;
        if (file != copies[number - 1].file) text = text_of(report.workspace, file);
        std::span<const clones::Gap> rest = differences[number];
        for (std::size_t place = 0; text && place < places.size(); ++place) {
            if (const auto own = take_counterpart(places[place], rest))
                texts[place][number] = text_in(*text, corpus[file].code(), *own);
        }
    }

    std::vector<Variation> variations;
    std::map<std::vector<std::string>, std::size_t> by_texts;
    for (std::size_t place = 0; place < places.size(); ++place) {
        if (std::ranges::adjacent_find(texts[place], std::not_equal_to()) == texts[place].end()) continue;
        const auto [entry, is_new] = by_texts.try_emplace(texts[place], variations.size());
        if (is_new) variations.push_back({{}, std::move(texts[place])});
        variations[entry->second].places.push_back(places[place]);
    }
    return variations;
}

}  // namespace clonewheel::reports
