#include "index/clones/fixes/carry.hpp"

#include <algorithm>
#include <utility>

#include "base/hash.hpp"
#include "index/clones/fixes/thresholds.hpp"
#include "index/clones/syntax/spellings.hpp"

namespace clonewheel::clones {
namespace {

TokenRange widened(TokenRange tokens, std::uint32_t by, TokenRange limits) {
    return {tokens.begin - std::min(by, tokens.begin - limits.begin), std::min(tokens.end + by, limits.end)};
}

TokenRange with_context(TokenRange lines, const ContextMatch& match) {
    return {lines.begin - match.ahead, lines.end + match.behind};
}

/// The best match for an edit that starts within `starts`; of equally good ones, that nearest to `expected`.
std::optional<ContextMatch> best_match(const Fix& fix, const Edit& edit, const Surroundings& copy,
                                       TokenRange starts, std::int64_t expected) {
    std::optional<ContextMatch> best;
    const auto rank = [&](const ContextMatch& match) {
        return std::pair(match.evidence, -std::abs(match.at - expected));
    };
    for (std::uint32_t at = starts.begin; at < starts.end; ++at) {
        if (std::abs(at - expected) > kFarthestShift) continue;
        auto match = match_context({*fix.file->before, fix.function}, edit.before, copy, at);
        if (match && match->evidence >= kLeastEvidenceOfFurtherEdit && (!best || rank(*match) > rank(*best)))
            best = std::move(match);
    }
    return best;
}

/// Places the other edits, outwards from the one that has its match already.
bool place_edits(CarriedFix& carried, std::size_t placed, const Surroundings& copy) {
    const std::vector<Edit>& edits = carried.fix->edits;
    const auto place = [&](std::size_t edit, std::size_t neighbour, TokenRange starts) {
        const std::int64_t shift =
            std::int64_t{carried.matches[neighbour].at} - edits[neighbour].before.begin;
        auto match = best_match(*carried.fix, edits[edit], copy, starts, edits[edit].before.begin + shift);
        if (match) carried.matches[edit] = std::move(*match);
        return match.has_value();
    };
    for (std::size_t edit = placed + 1; edit < edits.size(); ++edit) {
        if (!place(edit, edit - 1, {carried.lines_of(edit - 1).end + 1, copy.tokens.end + 1})) return false;
    }
    for (std::size_t edit = placed; edit-- > 0;) {
        const std::uint32_t next = carried.matches[edit + 1].at;
        if (!place(edit, edit + 1, {copy.tokens.begin, next - std::min(next, edits[edit].before.size())}))
            return false;
    }
    return true;
}

/// Sets what matches, and the evidence. Edits whose contexts overlap have the same evidence, which counts
/// once.
void sum_up(CarriedFix& carried) {
    TokenRange& all = carried.copy.tokens = with_context(carried.lines_of(0), carried.matches[0]);
    int last = 0;
    for (std::size_t edit = 0; edit < carried.matches.size(); ++edit) {
        const TokenRange context = with_context(carried.lines_of(edit), carried.matches[edit]);
        if (context.begin >= all.end) carried.evidence += std::exchange(last, 0);
        last = std::max(last, carried.matches[edit].evidence);
        all = {std::min(all.begin, context.begin), std::max(all.end, context.end)};
    }
    carried.evidence += last;
}

/// Whether the copy has most of what the fix takes away. A name may be another one, if the two copies differ
/// by it elsewhere too.
bool has_mistake(const CarriedFix& carried, const TokenStream& copy) {
    const TokenStream& before = *carried.fix->file->before;
    int votes = 0;
    for (std::size_t number = 0; number < carried.matches.size(); ++number) {
        const Edit& edit = carried.fix->edits[number];
        const ContextMatch& match = carried.matches[number];
        const auto partner = [&](std::uint32_t token) { return token - edit.before.begin + match.at; };
        const auto is_renamed_elsewhere = [&](std::uint32_t token) {
            const TokenRange context = with_context(edit.before, match);
            for (std::uint32_t at = context.begin; at < context.end; ++at) {
                if (before.tokens[at] == before.tokens[token] &&
                    copy.tokens[partner(at)] == copy.tokens[partner(token)] &&
                    !std::ranges::binary_search(edit.removed, at))
                    return true;
            }
            return false;
        };
        for (const std::uint32_t token : edit.removed) {
            const bool is_same =
                spelled_hash(before, before.tokens[token]) == spelled_hash(copy, copy.tokens[partner(token)]);
            votes += is_same || is_renamed_elsewhere(token) ? 1 : -1;
        }
    }
    return votes >= 0;
}

/// Whether the copy has near each edit the names and values that the edit adds, more often than the original
/// had them. It then does the same, if perhaps in another way.
bool has_remedy(const CarriedFix& carried, const Surroundings& copy) {
    const Fix& fix = *carried.fix;
    const auto count_near = [](std::uint64_t hash, const Surroundings& code, TokenRange lines,
                               std::uint32_t reach) {
        return std::ranges::count(code.code.slice(widened(lines, reach, code.tokens)), hash,
                                  [&](Token token) { return spelled_hash(code.code, token); });
    };
    int votes = 0;
    for (std::size_t number = 0; number < fix.edits.size(); ++number) {
        const Edit& edit = fix.edits[number];
        const std::uint32_t reach = edit.after.size() + kCloseEdits;
        for (const std::uint32_t token : edit.added) {
            const std::string_view name = name_at(*fix.file->after, token);
            const std::uint64_t hash = spelled_hash(*fix.file->after, fix.file->after->tokens[token]);
            const std::uint64_t in_copy = name.empty() ? hash : hash_bytes(carried.renaming.at(name));
            votes += count_near(in_copy, copy, carried.lines_of(number), reach) >
                             count_near(hash, {*fix.file->before, fix.function}, edit.before, reach)
                         ? 1
                         : -1;
        }
    }
    return votes > 0;
}

}  // namespace

std::optional<CarriedFix> carry(const Fix& fix, std::size_t edit, const ContextMatch& match, FileId file,
                                const Surroundings& copy, const Vocabulary& vocabulary) {
    CarriedFix carried{.fix = &fix, .copy = {.file = file}, .matches = std::vector(fix.edits.size(), match)};
    if (!place_edits(carried, edit, copy)) return std::nullopt;
    sum_up(carried);
    if (carried.evidence < kLeastEvidenceInSmallChange || !has_mistake(carried, copy.code))
        return std::nullopt;
    std::optional<Renaming> renaming = renaming_for(fix, carried.matches, copy, vocabulary);
    if (!renaming) return std::nullopt;
    carried.renaming = std::move(*renaming);
    return has_remedy(carried, copy) ? std::nullopt : std::optional(std::move(carried));
}

}  // namespace clonewheel::clones
