#include "parsers/tokenizer/lexemes/markers.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <limits>

#include "parsers/tokenizer/lexemes/characters.hpp"

namespace clonewheel::parsers {
namespace {

struct MarkerPair {
    std::string_view stem;
    std::string_view off;
    std::string_view on;
};

constexpr std::array<MarkerPair, 3> kMarkers = {{
    {"clonewheel:", "off", "on"},
    {"CPD-", "OFF", "ON"},
    {"jscpd:ignore-", "start", "end"},
}};

/// std::string_view::find() would stop at each `c` of the text.
std::size_t find_stem(std::string_view text, std::string_view stem, std::size_t from) {
    const void* found = ::memmem(text.data() + from, text.size() - from, stem.data(), stem.size());
    return found == nullptr ? std::string_view::npos : static_cast<const char*>(found) - text.data();
}

void add_cpd_annotations(Draft& draft, const Rules& rules) {
    if (rules.annotation_markers.empty() || draft.text.find("\"CPD-") == std::string_view::npos) return;
    for (std::uint32_t at = 1; at + 1 < draft.size(); ++at) {
        if (std::ranges::count(rules.annotation_markers, draft.spelling(at)) == 0 ||
            draft.spelling(at - 1) != "@")
            continue;
        const std::uint32_t begin = draft.lexemes[at - 1].begin;
        bool starts = false;
        bool ends = false;
        for (; at + 1 < draft.size() && draft.spelling(at) != ")"; ++at) {
            starts |= draft.spelling(at) == "\"CPD-START\"";
            ends |= draft.spelling(at) == "\"CPD-END\"";
        }
        if (starts) draft.markers.push_back({begin, false});
        if (ends) draft.markers.push_back({draft.lexemes[at].end, true});
    }
    std::ranges::stable_sort(draft.markers, {}, &Marker::offset);
}

/// Passes over what is switched off already, so that its end does not switch the code after it on.
void switch_off_between(std::string_view opener, std::string_view closer, Draft& draft) {
    const std::vector<Marker> earlier = draft.markers;
    for (std::size_t begin = draft.text.find(opener); begin != std::string_view::npos;) {
        const std::size_t end = draft.text.find(closer, begin + opener.size());
        if (end == std::string_view::npos) break;
        const auto after = std::ranges::upper_bound(earlier, begin, {}, &Marker::offset);
        if (after == earlier.begin() || after[-1].is_on) {
            draft.markers.push_back({static_cast<std::uint32_t>(begin), false});
            draft.markers.push_back({static_cast<std::uint32_t>(end + closer.size()), true});
        }
        begin = draft.text.find(opener, end + closer.size());
    }
    std::ranges::stable_sort(draft.markers, {}, &Marker::offset);
}

}  // namespace

MarkerFinder::MarkerFinder(std::string_view text) {
    if (text.empty()) return;
    for (const auto& [stem, off, on] : kMarkers) {
        for (std::size_t at = find_stem(text, stem, 0); at != std::string_view::npos;
             at = find_stem(text, stem, at + 1)) {
            const auto tail = static_cast<std::uint32_t>(at + stem.size());
            const std::string_view word = text.substr(tail, end_of_word(text, tail) - tail);
            if (word == off || word == on) found_.push_back({static_cast<std::uint32_t>(at), word == on});
        }
    }
    std::ranges::sort(found_, {}, &Marker::offset);
}

void add_annotation_markers(Draft& draft, const Rules& rules) {
    add_cpd_annotations(draft, rules);
    for (std::size_t pair = 0; pair + 1 < rules.generated_between.size(); pair += 2)
        switch_off_between(rules.generated_between[pair], rules.generated_between[pair + 1], draft);
}

void apply_markers(Draft& draft) {
    if (draft.markers.empty()) return;
    constexpr auto kDropped = std::numeric_limits<std::uint32_t>::max();
    std::vector<Lexeme> all;
    all.swap(draft.lexemes);
    std::vector<std::uint32_t> moved_to(all.size(), kDropped);
    auto marker = draft.markers.begin();
    bool is_on = true;
    for (std::size_t index = 0; index < all.size(); ++index) {
        const Lexeme& lexeme = all[index];
        for (; marker != draft.markers.end() && marker->offset <= lexeme.begin; ++marker)
            is_on = marker->is_on;
        if (is_on) {
            moved_to[index] = draft.size();
            draft.lexemes.push_back(lexeme);
        } else if (draft.lexemes.empty() || !draft.lexemes.back().is(SymbolId::Separator)) {
            draft.push_mark(SymbolId::Separator);
        }
    }
    std::erase_if(draft.units, [&](const DraftUnit& unit) {
        return moved_to[unit.lexemes.begin] == kDropped || moved_to[unit.lexemes.end - 1] == kDropped;
    });
    for (DraftUnit& unit : draft.units) {
        unit.lexemes = {moved_to[unit.lexemes.begin], moved_to[unit.lexemes.end - 1] + 1};
    }
}

}  // namespace clonewheel::parsers
