#include "plugin/reports/content/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "plugin/reports/content/describe.hpp"

namespace clonewheel::reports {
namespace {

using clones::BugRule;

/// Repeated code may be a whole branch, of which the start is enough to know it by.
constexpr std::size_t kLongestCode = 60;

struct RuleWords {
    std::string_view title;
    std::string_view grounds;
};

/// In the order of BugRule.
constexpr std::array kRuleWords{
    RuleWords{"Forgotten rename", "It is renamed elsewhere in this copy of"},
    RuleWords{"Repeated code", "The same code comes first at"},
    RuleWords{"Unfixed copy", "The change makes it in the copy at"},
};

/// The occurrence to show as the original of a forgotten rename. That is the first one; but if the rename was
/// forgotten in the first, it is the one that uses the old name most.
const clones::Occurrence& original_of(const Corpus& corpus, const clones::CloneClass& clone,
                                      const clones::ForgottenRename& forgotten) {
    const std::vector<clones::Occurrence>& copies = clone.occurrences;
    if (copies.size() < 2 || !lies_in(forgotten, copies.front())) return copies.front();
    const auto uses = [&](const clones::Occurrence& copy) {
        const TokenStream& code = corpus[copy.file].code();
        return std::ranges::count_if(code.slice(copy.tokens), [&](Token token) {
            return token.is_name() && code.names[token.name()] == forgotten.found;
        });
    };
    return *std::ranges::max_element(copies.begin() + 1, copies.end(), {}, uses);
}

}  // namespace

std::vector<const clones::Bug*> listed_bugs(const clones::Findings& findings) {
    std::vector<const clones::Bug*> bugs;
    if (!findings.bugs) return bugs;
    for (const clones::Bug& bug : *findings.bugs) bugs.push_back(&bug);
    std::ranges::stable_sort(bugs, {}, &clones::Bug::is_accepted);
    return bugs;
}

std::vector<Warning> warnings_in(const Corpus& corpus, const clones::CloneClass& clone) {
    std::vector<Warning> warnings;
    for (const clones::ForgottenRename& forgotten : clone.forgotten_renames) {
        const Fragment place{forgotten.file, {forgotten.token, forgotten.token + 1}};
        const auto copy = std::ranges::find_if(
            clone.occurrences, [&](const Fragment& each) { return lies_in(forgotten, each); });
        const Fragment& original = original_of(corpus, clone, forgotten);
        warnings.push_back({{.place = place,
                             .copy = copy == clone.occurrences.end() ? place : *copy,
                             .original = original,
                             .original_place = original,
                             .found = forgotten.found,
                             .expected = forgotten.expected,
                             .is_accepted = forgotten.is_accepted},
                            &clone});
    }
    return warnings;
}

bool is_among_bugs(const Warning& rename, const clones::Findings& findings) {
    return findings.bugs && std::ranges::any_of(*findings.bugs, [&](const clones::Bug& bug) {
               return bug.rule != BugRule::UnfixedCopy && bug.place.file == rename.place.file &&
                      bug.place.tokens.contains(rename.place.tokens);
           });
}

Warnings warnings_of(const Corpus& corpus, const clones::Findings& findings) {
    Warnings warnings;
    for (const clones::Bug* bug : listed_bugs(findings))
        (bug->is_accepted ? warnings.accepted : warnings.bugs).push_back({*bug});
    std::set<Fragment> seen;
    for (const clones::CloneClass& clone : findings.classes) {
        for (Warning& rename : warnings_in(corpus, clone)) {
            if (!rename.is_accepted && !is_among_bugs(rename, findings) && seen.insert(rename.place).second)
                warnings.renames.push_back(std::move(rename));
        }
    }
    return warnings;
}

clones::Comparison compare_with_original(const Corpus& corpus, const clones::Bug& bug) {
    const TokenStream& left = corpus[bug.original.file].code();
    const TokenStream& right = corpus[bug.copy.file].code();
    const auto all_names = [](std::span<const Token> tokens) {
        return std::ranges::all_of(tokens, &Token::is_name);
    };
    clones::Comparison aligned = clones::compare(corpus, bug.original, bug.copy);
    clones::Comparison comparison{.pairs = std::move(aligned.pairs)};
    for (const clones::Gap& gap : aligned.gaps) {
        if (gap.left.size() != gap.right.size() || !all_names(left.slice(gap.left)) ||
            !all_names(right.slice(gap.right))) {
            comparison.gaps.push_back(gap);
            continue;
        }
        for (std::uint32_t at = 0; at < gap.left.size(); ++at)
            comparison.pairs.push_back({gap.left.begin + at, gap.right.begin + at});
    }
    std::ranges::sort(comparison.pairs, {}, &clones::TokenPair::left);
    std::set<std::pair<std::string_view, std::string_view>> seen;
    for (const clones::TokenPair pair : comparison.pairs) {
        if (!left.tokens[pair.left].is_name() || !right.tokens[pair.right].is_name()) continue;
        const std::string_view from = left.names[left.tokens[pair.left].name()];
        const std::string_view to = right.names[right.tokens[pair.right].name()];
        if (from != to && seen.emplace(from, to).second) comparison.renames.push_back({from, to});
    }
    return comparison;
}

std::string_view title_of(BugRule rule) {
    return kRuleWords[static_cast<std::size_t>(rule)].title;
}

std::string claim_of(const clones::Bug& bug, const CodeMarkup& found, const CodeMarkup& expected) {
    if (bug.rule == BugRule::UnfixedCopy) return "A fix may be missing";
    const bool is_repeated = bug.rule == BugRule::Repeated;
    const std::string code = found(abridged(bug.found, is_repeated ? kLongestCode : bug.found.size()));
    if (bug.expected.empty()) return code + (is_repeated ? " is repeated" : " should probably be renamed");
    return fmt::format("{}{} should probably be {}", code, is_repeated ? " is repeated, and" : "",
                       (expected ? expected : found)(abridged(bug.expected, bug.expected.size())));
}

std::string_view grounds_of(BugRule rule) {
    return kRuleWords[static_cast<std::size_t>(rule)].grounds;
}

std::string message_of(const Corpus& corpus, const clones::Bug& bug) {
    return fmt::format("{}. {} {}.", claim_of(bug, [](const std::string& code) { return "'" + code + "'"; }),
                       grounds_of(bug.rule), label_of(corpus, bug.original_place));
}

std::string bug_count_of(const clones::Findings& findings) {
    std::size_t open = 0;
    std::size_t likely = 0;
    for (const clones::Bug* bug : listed_bugs(findings)) {
        if (bug->is_accepted) continue;
        ++open;
        if (bug->confidence == clones::Confidence::Likely) ++likely;
    }
    if (open == 0) return "no bugs";
    if (likely == 0 || likely == open) return counted(open, likely == 0 ? "possible bug" : "likely bug");
    return fmt::format("{} likely and {}", with_commas(likely), counted(open - likely, "possible bug"));
}

}  // namespace clonewheel::reports
