#include "index/clones/near_misses/forgotten_renames.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/parallel.hpp"
#include "base/sorted.hpp"
#include "index/clones/near_misses/alignment.hpp"
#include "index/clones/near_misses/thresholds.hpp"
#include "index/clones/syntax/signature.hpp"

namespace clonewheel::clones {
namespace {

/// Where the two sides have names that break the renaming, between tokens that match.
std::vector<TokenPair> substitutions(const Search& search, const Occurrence& left, const Occurrence& right,
                                     const std::vector<TokenPair>& pairs) {
    std::vector<TokenPair> found;
    for (std::size_t at = 1; at < pairs.size(); ++at) {
        if (pairs[at].left != pairs[at - 1].left + 2 || pairs[at].right != pairs[at - 1].right + 2) continue;
        const TokenPair between{pairs[at].left - 1, pairs[at].right - 1};
        if (search.code(left.file).slice(left.tokens)[between.left].is_name() &&
            search.code(right.file).slice(right.tokens)[between.right].is_name()) {
            found.push_back(between);
        }
    }
    return found;
}

/// One side of an alignment.
struct Side {
    const Search& search;
    Occurrence fragment;
    std::uint32_t TokenPair::* index;

    [[nodiscard]] const TokenStream& code() const { return search.code(fragment.file); }
    [[nodiscard]] std::uint32_t place(TokenPair pair) const { return fragment.tokens.begin + pair.*index; }
    [[nodiscard]] Token token(TokenPair pair) const { return code().tokens[place(pair)]; }
    [[nodiscard]] std::string_view name(TokenPair pair) const { return code().names[token(pair).name()]; }

    /// The fragment and the functions that the token is in, but for those that `other` lies in too.
    [[nodiscard]] TokenRange surroundings(TokenPair pair, const Occurrence& other) const {
        const UnitTree& unit_tree = search.unit_tree(fragment.file);
        TokenRange range = fragment.tokens;
        for (const Unit* unit = unit_tree.around(place(pair)); unit != nullptr;
             unit = unit_tree.parent(*unit)) {
            if (other.file == fragment.file && unit->tokens.overlaps(other.tokens)) break;
            if (!unit->is_function) continue;
            range = {std::min(range.begin, unit->tokens.begin), std::max(range.end, unit->tokens.end)};
        }
        return range;
    }

    [[nodiscard]] std::size_t uses(std::string_view name, TokenRange range) const {
        return std::ranges::count_if(code().slice(range), [&](Token token) {
            return token.is_name() && code().names[token.name()] == name;
        });
    }

    [[nodiscard]] bool is(std::uint32_t token, std::string_view spelling) const {
        return token < code().size() && !code().tokens[token].is_name() &&
               search.corpus.vocabulary->spelling(code().tokens[token].symbol()) == spelling;
    }

    [[nodiscard]] bool is_any(std::uint32_t token, std::initializer_list<std::string_view> spellings) const {
        return std::ranges::any_of(spellings, [&](std::string_view spelling) { return is(token, spelling); });
    }

    [[nodiscard]] bool is_variable(TokenPair pair) const {
        return !name(pair).starts_with('.') && !is(place(pair) + 1, "(");
    }

    /// Whether the name stands as x does in `f(T x)`.
    [[nodiscard]] bool is_typed_parameter(TokenPair pair) const {
        const std::uint32_t at = place(pair);
        return code().tokens[at - 1].is_name() && (is(at + 1, ",") || is(at + 1, ")"));
    }

    /// Whether the name stands where a variable is brought in: as x does in `x =>`, `(x, y) ->`, `|x|`, `let
    /// x`, `for x in`, `x :=` or `T x =`.
    [[nodiscard]] bool is_declared(std::uint32_t at) const {
        std::uint32_t end = at + 1;  // of the list of parameters that it may be in
        while (is(end, ",") && end + 1 < code().size() && code().tokens[end + 1].is_name()) end += 2;
        const bool is_arrow = is(end + (is(end, ")") ? 1 : 0), "=>") || (is(end, ")") && is(end + 1, "->")) ||
                              (is(end, "->") && is(at - 1, "{"));
        return is_arrow || (is(at - 1, "|") && is(end, "|") && is_any(at - 2, {"(", "{", "do", ","})) ||
               is(end, ":=") ||
               is_any(at - 1, {"let", "const", "var", "val", "local", "mut", "for", "lambda", "as"}) ||
               (is(at - 1, "(") && is_any(at - 2, {"function", "catch", "for"}) && !is(at + 1, "=")) ||
               (at > 0 && code().tokens[at - 1].is_name() && is_any(at + 1, {"=", ":"}) &&
                code().layout[at - 1].end.line == code().layout[at].start.line);
    }

    /// The most that a declaration can reach: from there to the end of its function.
    [[nodiscard]] TokenRange scope_from(TokenPair pair) const {
        const std::uint32_t at = place(pair);
        const Unit* function = search.unit_tree(fragment.file).function_around({at, at + 1});
        return {at, function == nullptr ? code().size() : function->tokens.end};
    }

    /// Whether a name is declared at `name`, and `use` is in the value that it gets there.
    [[nodiscard]] bool is_initialized_with(TokenPair name, TokenPair use) const {
        const std::uint32_t at = place(name);
        const UnitTree& unit_tree = search.unit_tree(fragment.file);
        if (at > place(use) || !is_declared(at) || !(is(at + 1, "=") || is(at + 1, ":=")) ||
            unit_tree.around(at) != unit_tree.around(place(use)))
            return false;
        for (std::uint32_t between = at; between < place(use); ++between) {
            if (is(between, ";")) return false;
        }
        return true;
    }

    [[nodiscard]] bool is_assigned(std::uint32_t at) const {
        return is_any(at + 1, {"=", "+=", "-=", "*=", "/=", "|=", "&=", "++", "--"}) ||
               is_any(at - 1, {"++", "--"});
    }

    /// Whether the fragment declares or assigns a name anywhere, or has it among its parameters.
    [[nodiscard]] bool binds(Token name) const {
        const TokenRange range = fragment.tokens;
        const TokenRange head = signature_of(code(), *search.corpus.vocabulary, range).tokens;
        for (std::uint32_t at = range.begin + 1; at < range.end; ++at) {
            if (code().tokens[at] != name || is(at + 1, "(") || is(at + 1, ".") || is(at + 1, "::")) continue;
            if (at < head.end ? !is(at - 1, ":") && !is(at + 1, "*") : is_assigned(at) || is_declared(at))
                return true;
        }
        return false;
    }

    /// Whether the name stands as in `T x`, `T[] x`, `F<T> x`, `const T*`, `struct T` or `throws T`.
    [[nodiscard]] bool is_type(TokenPair pair) const {
        const std::uint32_t at = place(pair);
        const bool before_name = at + 1 < code().size() && code().tokens[at + 1].is_name() &&
                                 code().layout[at].end.line == code().layout[at + 1].start.line;
        return before_name || is(at - 1, "struct") || is(at - 1, "throws") ||
               (is(at - 1, "const") && is(at + 1, "*")) || (is(at + 1, "[") && is(at + 2, "]")) ||
               (is(at - 1, "<") && is(at + 1, ">"));
    }
};

/// Whether the places where `copy` `kept` a name look forgotten, beside those where it `changed` it.
bool looks_forgotten(const Side& original, const Side& copy, std::span<const TokenPair> kept,
                     std::span<const TokenPair> changed, bool edited) {
    if (role_of(copy.search.corpus, copy.fragment) == Role::Generated) return false;
    const bool in_doubt = edited || !copy.is_variable(kept.front());
    if (kept.size() > kMaxPlacesKept ||
        changed.size() < (in_doubt ? kChangedPerKeptInDoubt : kChangedPerKept) * kept.size())
        return false;
    const std::string_view old_name = copy.name(kept.front());
    const std::string_view new_name = copy.name(changed.front());
    if (old_name.starts_with('.') != new_name.starts_with('.')) return false;
    // If the copy uses the old name elsewhere too, it may be meant. If the original already uses the new
    // name, the change was no renaming.
    if (copy.uses(old_name, copy.surroundings(kept.front(), original.fragment)) != kept.size()) return false;
    if (original.uses(new_name, original.surroundings(kept.front(), copy.fragment)) != 0) return false;
    // Where the name is brought in anew, it is another variable than the one that was renamed.
    const auto is_declared = [&](TokenPair pair) { return copy.is_declared(copy.place(pair)); };
    const auto is_other_variable = [&](TokenPair pair) {
        return is_declared(pair) ||
               !copy.scope_from(kept.front()).contains({copy.place(pair), copy.place(pair) + 1});
    };
    if (is_declared(kept.front()) && (kept.size() > 1 || std::ranges::any_of(changed, is_other_variable)))
        return false;
    // In `store := store.New()`, the second is the name that the first will hide.
    if (std::ranges::any_of(changed,
                            [&](TokenPair pair) { return copy.is_initialized_with(pair, kept.front()); }))
        return false;
    // A function, type or package that the rest of the file uses too is no leftover of the original.
    const bool is_field = old_name.starts_with('.') && !copy.is(copy.place(kept.front()) + 1, "(");
    const std::size_t in_original =
        original.fragment.file == copy.fragment.file ? original.uses(old_name, original.fragment.tokens) : 0;
    if (!is_field && !original.binds(original.token(kept.front())) &&
        copy.uses(old_name, {0, copy.code().size()}) > kept.size() + in_original) {
        return false;
    }
    // The body of an override may well use a field in place of its parameter.
    if (copy.is_typed_parameter(kept.front())) return false;
    // `int` to `long` is a choice made place by place, and a wrong type seldom compiles.
    const auto is_type = [&](TokenPair pair) { return copy.is_type(pair); };
    return std::ranges::none_of(kept, is_type) && std::ranges::none_of(changed, is_type);
}

/// Adds the places where `copy` has the name of `original` that it renamed in all others.
void add_forgotten(const Side& original, const Side& copy, const std::vector<TokenPair>& pairs,
                   const std::vector<TokenPair>& substituted, std::vector<ForgottenRename>& found) {
    std::map<std::string_view, std::vector<TokenPair>> kept_by_name;
    for (const TokenPair pair : substituted) {
        if (original.name(pair) == copy.name(pair)) kept_by_name[copy.name(pair)].push_back(pair);
    }
    for (const auto& [name, kept] : kept_by_name) {
        const Token old_name = original.token(kept.front());
        std::vector<TokenPair> changed;
        std::ranges::copy_if(pairs, std::back_inserter(changed),
                             [&](TokenPair pair) { return original.token(pair) == old_name; });
        if (substituted.size() > kept.size() + kMaxOtherSubstitutions) continue;
        const bool edited = pairs.size() + kept.size() <
                            std::max(original.fragment.tokens.size(), copy.fragment.tokens.size());
        if (!looks_forgotten(original, copy, kept, changed, edited)) continue;
        for (const TokenPair pair : kept) {
            found.push_back({copy.fragment.file, copy.place(pair), std::string(name),
                             std::string(copy.name(changed.front()))});
        }
    }
}

void add_forgotten(const Search& search, const Copies& lefts, const Copies& rights,
                   std::vector<ForgottenRename>& found) {
    thread_local Aligner aligner;
    const auto alignment = aligner.align(search.corpus, lefts.front(), rights.front(),
                                         {.min_similarity = kMinSimilarityForRename});
    if (!alignment) return;
    const std::vector<TokenPair> substituted =
        substitutions(search, lefts.front(), rights.front(), alignment->pairs);
    if (substituted.empty()) return;
    const auto tried = [](const Copies& copies) {
        return std::span(copies).first(std::min(copies.size(), kMaxOriginalsTried));
    };
    for (const Occurrence& left : tried(lefts)) {
        for (const Occurrence& right : tried(rights)) {
            if (!search.corpus[left.file].has_spellings() || !search.corpus[right.file].has_spellings())
                continue;
            const Side left_side{search, left, &TokenPair::left};
            const Side right_side{search, right, &TokenPair::right};
            add_forgotten(left_side, right_side, alignment->pairs, substituted, found);
            add_forgotten(right_side, left_side, alignment->pairs, substituted, found);
        }
    }
}

}  // namespace

std::vector<ForgottenRename> forgotten_renames(const Search& search, const SimilarCode& similar) {
    auto all = parallel_collect<ForgottenRename>(
        similar.pairs.size(), [&](std::size_t item, std::vector<ForgottenRename>& found) {
            const SimilarPair& pair = similar.pairs[item];
            if (pair.similarity < kMinSimilarityForRename) return;
            search.job.check();
            add_forgotten(search, similar.fragments[pair.left], similar.fragments[pair.right], found);
        });
    sort_unique(all, [](const ForgottenRename& at) { return std::pair(at.file, at.token); });
    return all;
}

}  // namespace clonewheel::clones
