#include "index/clones/candidates/declarations.hpp"

#include <algorithm>
#include <optional>

#include "index/clones/candidates/substance.hpp"
#include "index/clones/candidates/thresholds.hpp"
#include "index/clones/syntax/signature.hpp"
#include "index/clones/syntax/spellings.hpp"

namespace clonewheel::clones {
namespace {

/// Where the `=` of a statement is, outside all brackets.
std::optional<std::uint32_t> assignment_in(const Search& search, const TokenStream& code,
                                           TokenRange statement) {
    int depth = 0;
    for (std::uint32_t at = statement.begin + 1; at < statement.end; ++at) {
        depth += search.kinds.nesting(code.tokens[at]);
        if (depth == 0 && search.kinds(code.tokens[at]) == SymbolKind::Assignment) return at;
    }
    return std::nullopt;
}

/// A call starts with a name and a bracket, a dot or an argument; an element starts with `<`.
bool starts_like_declaration(const Search& search, const TokenStream& code, TokenRange statement) {
    if (statement.size() < 2) return true;
    const Token second = code.tokens[statement.begin + 1];
    const auto is = [&](std::uint32_t at, std::string_view spelling) {
        return spelling_of(code, *search.corpus.vocabulary, at) == spelling;
    };
    if (search.kinds(second) == SymbolKind::Accessor) return false;
    if (!code.tokens[statement.begin].is_name()) return !is(statement.begin, "<");
    return !second.is_literal() && !is(statement.begin + 1, "(") && !is(statement.begin + 1, "$");
}

bool is_mostly_a_head(const Search& search, const Occurrence& fragment) {
    const std::uint32_t middle = fragment.tokens.begin + fragment.tokens.size() / 2;
    const Unit* function = search.unit_tree(fragment.file).function_around({middle, middle + 1});
    return function != nullptr && function->tokens.end > fragment.tokens.end &&
           signature_of(search.code(fragment.file), *search.corpus.vocabulary, function->tokens).tokens.end >
               middle;
}

struct Contents {
    Contents(const Corpus& corpus, const Occurrence& fragment)
        : all(names_and_values_in(corpus, fragment)), values(values_in(corpus, fragment)) {}

    Spellings all;
    Spellings values;
};

/// Whether a fragment is little more than one row again and again, as the fields of a form are.
bool is_mostly_rows(const Search& search, const Occurrence& fragment) {
    const std::uint32_t substance = substance_of(search.code(fragment.file), fragment.tokens);
    return substance < kMaxSubstanceOfRows && substance < kMaxShareOfSubstanceInRows * fragment.tokens.size();
}

bool shares_enough(const Contents& one, const Contents& other, Evidence evidence, bool are_rows) {
    const double share = share_in_common(one.all, other.all);
    if (evidence == Evidence::Shape) return share >= kMinSharedSpellings;
    if (are_rows) return share >= kMinSharedInRows;
    return share >= kMinSharedInMarkup ||
           (one.values.size() >= kMinValuesKept &&
            share_in_common(one.values, other.values) >= kMinShareOfValuesKept);
}

void drop_single_ones(std::vector<Copies>& sets) {
    std::erase_if(sets, [](const Copies& set) { return set.size() < 2; });
}

}  // namespace

bool is_run_of_declarations(const Search& search, const Occurrence& fragment) {
    const TokenStream& code = search.code(fragment.file);
    const UnitTree& unit_tree = search.unit_tree(fragment.file);
    const bool in_function =
        unit_tree.function_around({fragment.tokens.begin, fragment.tokens.begin + 1}) != nullptr;
    const std::span<const Unit> units = unit_tree.starting_in(fragment.tokens);
    std::uint32_t statements = 0;
    std::uint32_t declarations = 0;
    std::uint32_t steps = 0;
    for (std::size_t at = 0; at < units.size(); ++at) {
        const TokenRange range = units[at].tokens;
        if (units[at].is_function || search.kinds(code.tokens[range.begin]) == SymbolKind::Control)
            return false;
        const bool holds_others = at + 1 < units.size() && units[at + 1].tokens.begin < range.end;
        if (holds_others || range.end > fragment.tokens.end) continue;
        ++statements;
        const std::optional<std::uint32_t> sign = assignment_in(search, code, range);
        declarations += sign || (!in_function && starts_like_declaration(search, code, range)) ? 1 : 0;
        if (!sign || !code.tokens[*sign - 1].is_name()) continue;
        const auto later = code.slice({range.end, std::min(range.end + kReachOfStep, fragment.tokens.end)});
        steps += std::ranges::count(later, code.tokens[*sign - 1]) > 0 ? 1 : 0;
    }
    return statements >= kMinDeclarationsInRun &&
           fragment.tokens.size() <= statements * kMaxMeanStatementTokens &&
           declarations >= kMinShareOfDeclarations * statements && steps < kMinShareOfSteps * statements;
}

std::vector<Copies> by_shared_spellings(const Search& search, const Copies& copies) {
    std::vector<Copies> sets;
    std::vector<Contents> firsts;
    const bool are_rows = search.evidence != Evidence::Shape && is_mostly_rows(search, copies.front());
    for (const Occurrence& copy : copies) {
        if (!search.corpus[copy.file].has_spellings()) continue;
        Contents own(search.corpus, copy);
        const auto recent =
            firsts.end() - static_cast<std::ptrdiff_t>(std::min(firsts.size(), kMaxSetsTried));
        const auto alike = std::find_if(recent, firsts.end(), [&](const Contents& first) {
            return shares_enough(first, own, search.evidence, are_rows);
        });
        if (alike != firsts.end()) {
            sets[alike - firsts.begin()].push_back(copy);
        } else {
            sets.push_back({copy});
            firsts.push_back(std::move(own));
        }
    }
    drop_single_ones(sets);
    return sets;
}

std::vector<Copies> split_definitions_from_prototypes(const Search& search, const Copies& copies) {
    std::vector<Copies> sets(2);
    for (const Occurrence& copy : copies) sets[is_mostly_a_head(search, copy) ? 1 : 0].push_back(copy);
    drop_single_ones(sets);
    return sets;
}

}  // namespace clonewheel::clones
