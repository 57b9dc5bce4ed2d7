#include "index/clones/candidates/trim.hpp"

#include <algorithm>
#include <utility>

#include "index/clones/candidates/blocks.hpp"
#include "index/clones/candidates/thresholds.hpp"

namespace clonewheel::clones {
namespace {

TokenRange whole_units(const UnitTree& unit_tree, TokenRange range) {
    if (range.empty()) return {};
    const auto units = unit_tree.starting_in(range);
    const auto first =
        std::ranges::find_if(units, [&](const Unit& unit) { return unit.tokens.end <= range.end; });
    if (first == units.end()) return {};
    auto last = units.end() - 1;
    while (last->tokens.end > range.end) --last;
    std::uint32_t end = 0;
    for (const Unit* unit = &*last; unit != nullptr && range.contains(unit->tokens);
         unit = unit_tree.parent(*unit)) {
        end = unit->tokens.end;
    }
    return {first->tokens.begin, end};
}

/// Like whole_units(), but a method that was copied without its annotation counts as whole too.
TokenRange whole_code(const UnitTree& unit_tree, TokenRange range) {
    if (range.empty()) return {};
    const TokenRange function =
        unit_tree.starts_unit(range.begin) ? TokenRange{} : unit_tree.function_at_start(range);
    if (function.empty()) return whole_units(unit_tree, range);
    return {function.begin, std::max(function.end, whole_units(unit_tree, {function.end, range.end}).end)};
}

/// The outermost function around `token` that lies across one edge of `range`, or null.
const Unit* function_across_edge(const UnitTree& unit_tree, std::uint32_t token, TokenRange range) {
    const Unit* found = nullptr;
    for (const Unit* unit = unit_tree.around(token); unit != nullptr && !unit->tokens.contains(range);
         unit = unit_tree.parent(*unit)) {
        if (unit->is_function && !range.contains(unit->tokens)) found = unit;
    }
    return found;
}

/// The least distance between two copies, or their length if none overlap.
std::uint32_t period_of(const std::vector<Occurrence>& copies) {
    std::uint32_t period = copies.front().tokens.size();
    for (std::size_t at = 1; at < copies.size(); ++at) {
        if (copies[at - 1].file != copies[at].file) continue;
        period = std::min(period, copies[at].tokens.begin - copies[at - 1].tokens.begin);
    }
    return period;
}

}  // namespace

TokenRange trim(const UnitTree& unit_tree, TokenRange range, std::uint32_t min_tokens) {
    if (range.empty()) return {};
    TokenRange kept = range;
    if (const Unit* before = function_across_edge(unit_tree, range.begin, range)) {
        if (whole_code(unit_tree, {range.begin, before->tokens.end}).size() < min_tokens)
            kept.begin = before->tokens.end;
    }
    if (const Unit* after = function_across_edge(unit_tree, range.end - 1, range)) {
        if (whole_units(unit_tree, {after->tokens.begin, range.end}).size() < min_tokens)
            kept.end = after->tokens.begin;
    }
    return whole_code(unit_tree, kept);
}

void narrow(std::vector<Occurrence>& copies, TokenRange part) {
    const std::uint32_t skipped = part.begin - copies.front().tokens.begin;
    for (Occurrence& copy : copies)
        copy.tokens = {copy.tokens.begin + skipped, copy.tokens.begin + skipped + part.size()};
}

TokenRange trim_to_units(const Search& search, const Copies& copies) {
    const Occurrence& first = copies.front();
    const UnitTree& unit_tree = search.unit_tree(first.file);
    const TokenRange by_first = trim(unit_tree, first.tokens, search.options.min_tokens);
    TokenRange part = by_first;
    for (int given_up = 0; given_up <= kMaxUnitsGivenUp; ++given_up) {
        if (part.size() < search.options.min_tokens) return {};
        const bool start_agreed = std::ranges::all_of(copies, [&](const Occurrence& copy) {
            const UnitTree& own = search.unit_tree(copy.file);
            const std::uint32_t begin = copy.tokens.begin + (part.begin - first.tokens.begin);
            return own.starts_unit(begin) || !own.function_at_start({begin, begin + part.size()}).empty();
        });
        const bool end_agreed = std::ranges::all_of(copies, [&](const Occurrence& copy) {
            return search.unit_tree(copy.file).ends_unit(copy.tokens.begin + (part.end - first.tokens.begin));
        });
        if (start_agreed && end_agreed) return part;
        part = trim(unit_tree, {part.begin + (start_agreed ? 0 : 1), part.end - (end_agreed ? 0 : 1)},
                    search.options.min_tokens);
    }
    return by_first;
}

std::vector<Copies> trimmed_pieces(const Search& search, Copies copies, Trimmer trimmer) {
    std::vector<Copies> done;
    std::vector<Copies> pending;
    pending.push_back(std::move(copies));
    while (!pending.empty()) {
        Copies next = std::move(pending.back());
        pending.pop_back();
        const TokenRange part = trimmer(search, next);
        if (part.size() < search.options.min_tokens) continue;
        narrow(next, part);
        const std::uint32_t period = period_of(next);
        const std::vector<TokenRange> pieces = period < part.size()
                                                   ? std::vector{TokenRange{part.begin, part.begin + period}}
                                                   : cut_between_blocks(search, next.front());
        if (pieces.front() == part) {
            done.push_back(std::move(next));
            continue;
        }
        for (const TokenRange piece : pieces) {
            if (piece.size() >= search.options.min_tokens) narrow(pending.emplace_back(next), piece);
        }
    }
    return done;
}

}  // namespace clonewheel::clones
