#include "parsers/tokenizer/inline_tests.hpp"

#include <algorithm>
#include <span>

namespace clonewheel::parsers {
namespace {

/// Whether the lexemes from `first` on, without spacing, start with one of the attributes.
bool starts_with_any(const Draft& draft, std::uint32_t first, std::span<const std::string_view> attributes) {
    return std::ranges::any_of(attributes, [&](std::string_view attribute) {
        for (std::uint32_t at = first;
             at < draft.size() && !attribute.empty() && attribute.starts_with(draft.spelling(at)); ++at)
            attribute.remove_prefix(draft.spelling(at).size());
        return attribute.empty();
    });
}

/// An item with attributes is a unit, and so is the item without them, which comes next. In Zig, the word
/// `test` is part of the item.
bool has_test_attribute(const Draft& draft, std::size_t unit, const Rules& rules) {
    const TokenRange whole = draft.units[unit].lexemes;
    if (starts_with_any(draft, whole.begin, rules.test_attributes)) return true;
    if (unit + 1 == draft.units.size() || draft.units[unit + 1].lexemes.end != whole.end) return false;
    for (std::uint32_t at = whole.begin; at < draft.units[unit + 1].lexemes.begin; ++at) {
        if (starts_with_any(draft, at, rules.test_attributes)) return true;
    }
    return false;
}

}  // namespace

std::vector<TokenRange> inline_tests(const Draft& draft, const Rules& rules) {
    std::vector<TokenRange> tests;
    if (rules.test_attributes.empty()) return tests;
    const auto add = [&](TokenRange test) {
        while (!tests.empty() && tests.back().end >= test.begin) {
            test = {std::min(test.begin, tests.back().begin), std::max(test.end, tests.back().end)};
            tests.pop_back();
        }
        tests.push_back(test);
    };
    std::vector<TokenRange> around{{0, draft.size()}};
    for (std::size_t unit = 0; unit < draft.units.size(); ++unit) {
        const TokenRange range = draft.units[unit].lexemes;
        while (!around.back().contains(range)) around.pop_back();
        if (starts_with_any(draft, range.begin, rules.test_module_attributes)) add(around.back());
        if (has_test_attribute(draft, unit, rules)) add(range);
        around.push_back(range);
    }
    return tests;
}

}  // namespace clonewheel::parsers
