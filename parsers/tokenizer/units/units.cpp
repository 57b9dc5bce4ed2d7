#include "parsers/tokenizer/units/units.hpp"

#include <algorithm>
#include <utility>

#include "parsers/tokenizer/units/guess.hpp"

namespace clonewheel::parsers {
namespace {

bool outer_first(const DraftUnit& a, const DraftUnit& b) {
    return a.lexemes.begin != b.lexemes.begin ? a.lexemes.begin < b.lexemes.begin
                                              : a.lexemes.end > b.lexemes.end;
}

/// Sorts the ranges, and joins those that touch.
void merge(std::vector<TokenRange>& ranges) {
    std::ranges::sort(ranges);
    std::vector<TokenRange> merged;
    for (const TokenRange range : ranges) {
        if (merged.empty() || range.begin > merged.back().end) merged.push_back(range);
        merged.back().end = std::max(merged.back().end, range.end);
    }
    ranges = std::move(merged);
}

void guess_around_errors(Draft& draft, const Rules& rules) {
    merge(draft.errors);
    if (!rules.has_terminator) {
        for (const TokenRange error : draft.errors) {
            std::ranges::copy(guess_units(draft, error, true), std::back_inserter(draft.units));
        }
        return;
    }
    // Semicolons and braces say more about a statement with an error in it than the tree does.
    std::erase_if(draft.units,
                  [](const DraftUnit& unit) { return unit.reliability == Reliability::Damaged; });
    const auto is_outside_outline = [](const Lexeme& lexeme) -> bool { return lexeme.is_outside_outline; };
    const auto first = std::ranges::find_if_not(draft.lexemes, is_outside_outline) - draft.lexemes.begin();
    for (const DraftUnit& unit :
         guess_units(draft, {static_cast<std::uint32_t>(first), draft.size()}, false)) {
        const auto error =
            std::ranges::lower_bound(draft.errors, unit.lexemes.begin + 1, {}, &TokenRange::end);
        if (error != draft.errors.end() && error->begin < unit.lexemes.end) draft.units.push_back(unit);
    }
}

/// A semicolon belongs to the statement before it, though some grammars leave it outside.
void take_in_semicolons(Draft& draft, SymbolId semicolon) {
    for (DraftUnit& unit : draft.units) {
        TokenRange& range = unit.lexemes;
        if (range.empty()) continue;
        if (draft.lexemes[range.end - 1].is(semicolon)) {
            if (range.size() == 1) range = {};
        } else if (range.end < draft.size() && draft.lexemes[range.end].is(semicolon)) {
            ++range.end;
        }
    }
}

/// Empties each unit that equals another, or crosses a more reliable one. The units must be sorted.
void resolve_clashes(std::vector<DraftUnit>& units) {
    std::vector<DraftUnit*> open;  // each holds the next
    for (DraftUnit& unit : units) {
        while (!open.empty() && open.back()->lexemes.end <= unit.lexemes.begin) open.pop_back();
        while (!open.empty() && open.back()->lexemes.end < unit.lexemes.end &&
               open.back()->reliability < unit.reliability) {
            open.back()->lexemes = {};
            open.pop_back();
        }
        if (!open.empty() && open.back()->lexemes == unit.lexemes) {
            open.back()->is_function |= unit.is_function;
            open.back()->reliability = std::max(open.back()->reliability, unit.reliability);
            unit.lexemes = {};
        } else if (!open.empty() && open.back()->lexemes.end < unit.lexemes.end) {
            unit.lexemes = {};
        } else {
            open.push_back(&unit);
        }
    }
}

}  // namespace

void UnitFinder::enter(const Node& node, Traits traits, std::uint32_t first) {
    Frame& parent = path_.back();
    const bool is_statement = (parent.traits & trait::Body) != 0 &&
                              (node.flags & (CwNodeNamed | CwNodeExtra | CwNodeHidden)) == CwNodeNamed;
    const bool is_barred = (traits & (trait::NotUnit | trait::Prefix | trait::Error)) != 0;
    const bool is_unit =
        !is_barred && (is_statement || (traits & (trait::Unit | trait::Function | trait::Wrapper)) != 0);
    parent.has_body |= (traits & trait::FunctionBody) != 0;
    const Frame frame{.traits = traits,
                      .first = first,
                      .units_before = static_cast<std::uint32_t>(draft_.units.size()),
                      .is_unit = is_unit,
                      .may_be_unit = is_unit || (traits & trait::Lambda) != 0,
                      .is_damaged = (node.flags & CwNodeDamaged) != 0};
    if (frame.may_be_unit) draft_.units.emplace_back();
    path_.push_back(frame);
}

void UnitFinder::leave(std::uint32_t end) {
    const Frame frame = path_.back();
    path_.pop_back();
    Frame& parent = path_.back();
    if ((frame.traits & trait::Error) != 0 || (frame.is_damaged && frame.first >= end)) {
        // A token that the parser made up is blamed on the one before.
        draft_.errors.push_back({frame.first < end ? frame.first : std::max(end, 1U) - 1, end});
    }
    if ((frame.traits & trait::MacroBody) != 0 && end > frame.first + 2 &&
        draft_.spelling(frame.first) != "[") {
        add_macro_units(draft_, {frame.first + 1, end - 1}, rules_);
    }
    if ((frame.traits & trait::Prefix) != 0) parent.prefix = std::min(parent.prefix, frame.first);
    if (!frame.may_be_unit) return;

    const bool has_body = frame.has_body || !rules_.has_function_bodies;
    bool is_function = (frame.traits & (trait::Function | trait::Lambda)) != 0 && has_body;
    if (!frame.is_unit && !is_function) return;
    if ((frame.traits & trait::Wrapper) != 0 && frame.holds_function) {
        draft_.units[frame.function].is_function = false;
        is_function = true;
    }
    DraftUnit unit{
        {frame.first, end}, frame.is_damaged ? Reliability::Damaged : Reliability::Parsed, is_function};
    std::uint32_t place = frame.units_before;
    if (frame.is_unit && parent.prefix != kNone) {
        draft_.units[place] = {unit.lexemes, unit.reliability, false};
        unit.lexemes.begin = std::exchange(parent.prefix, kNone);
        place = static_cast<std::uint32_t>(draft_.units.size());
        draft_.units.emplace_back();
    }
    draft_.units[place] = unit;
    if (is_function) {
        parent.holds_function = true;
        parent.function = place;
    }
}

void UnitFinder::discard_inner_units() {
    const Frame& frame = path_.back();
    draft_.units.resize(frame.units_before + (frame.may_be_unit ? 1 : 0));
}

void UnitFinder::discard() {
    const Frame frame = path_.back();
    path_.pop_back();
    path_.back().prefix = kNone;
    draft_.units.resize(frame.units_before);
    while (!draft_.errors.empty() && draft_.errors.back().end > frame.first) draft_.errors.pop_back();
}

void add_macro_units(Draft& draft, TokenRange body, const Rules& rules) {
    const auto is_semicolon = [&](const Lexeme& lexeme) { return lexeme.is(rules.characters[';']); };
    if (body.empty() ||
        std::ranges::none_of(std::span(draft.lexemes).subspan(body.begin, body.size()), is_semicolon))
        return;
    std::ranges::copy(guess_units(draft, body, false), std::back_inserter(draft.units));
}

void settle_units(Draft& draft, const Rules& rules) {
    const auto is_empty = [](const DraftUnit& unit) { return unit.lexemes.empty(); };
    if (!draft.errors.empty()) guess_around_errors(draft, rules);
    take_in_semicolons(draft, rules.characters[';']);
    std::erase_if(draft.units, is_empty);
    if (!std::ranges::is_sorted(draft.units, outer_first)) std::ranges::stable_sort(draft.units, outer_first);
    resolve_clashes(draft.units);
    std::erase_if(draft.units, is_empty);
}

}  // namespace clonewheel::parsers
