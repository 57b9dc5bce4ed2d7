#include "plugin/reports/variations.hpp"

#include <map>
#include <optional>
#include <utility>

#include "plugin/reports/describe.hpp"
#include "plugin/reports/source_text.hpp"

namespace clonewheel::reports {
namespace {

/// For each place of the first occurrence, what the copies that differ there have, by their numbers.
using Departures = std::map<TokenRange, std::map<std::size_t, std::string>>;

std::string_view text_in(const SourceText& text, const TokenStream& code, TokenRange range) {
    return range.empty() ? std::string_view() : text.slice(code.layout.extent(range));
}

void add_departures(const Corpus& corpus, const clones::CloneClass& clone, std::size_t number,
                    const SourceText& text, Departures& departures) {
    const TokenStream& first = corpus[clone.occurrences.front().file].code;
    const TokenStream& code = corpus[clone.occurrences[number].file].code;
    const clones::Comparison comparison = compare_with_first(corpus, clone, clone.occurrences[number]);
    for (const auto [left, right] : comparison.pairs) {
        const Token one = first.tokens[left];
        const Token other = code.tokens[right];
        const bool is_same = one.is_name() && other.is_name()
                                 ? first.names[one.name()] == code.names[other.name()]
                                 : one == other;
        if (!is_same) departures[{left, left + 1}][number] = text_in(text, code, {right, right + 1});
    }
    for (const auto& [left, right] : comparison.gaps) departures[left][number] = text_in(text, code, right);
}

}  // namespace

std::vector<Variation> variations_of(const Report& report, const clones::CloneClass& clone) {
    const Corpus& corpus = report.workspace.corpus();
    const FileId first = clone.occurrences.front().file;
    const std::optional<SourceText> first_text = text_of(report.workspace, first);
    if (!first_text || !corpus[first].has_spellings) return {};
    Departures departures;
    std::optional<SourceText> text = first_text;
    for (std::size_t number = 1; number < clone.occurrences.size(); ++number) {
        const FileId file = clone.occurrences[number].file;
        if (file != clone.occurrences[number - 1].file) text = text_of(report.workspace, file);
        if (text && corpus[file].has_spellings) add_departures(corpus, clone, number, *text, departures);
    }

    std::vector<Variation> variations;
    std::map<std::vector<std::string>, std::size_t> by_texts;
    for (auto& [place, others] : departures) {
        std::vector<std::string> texts(clone.occurrences.size(),
                                       std::string(text_in(*first_text, corpus[first].code, place)));
        for (auto& [number, other] : others) texts[number] = std::move(other);
        const auto [entry, is_new] = by_texts.try_emplace(texts, variations.size());
        if (is_new) variations.push_back({{}, std::move(texts)});
        variations[entry->second].places.push_back(place);
    }
    return variations;
}

}  // namespace clonewheel::reports
