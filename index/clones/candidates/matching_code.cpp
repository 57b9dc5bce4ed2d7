#include "index/clones/candidates/matching_code.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/hash.hpp"
#include "index/clones/candidates/declarations.hpp"
#include "index/clones/candidates/from_repeats.hpp"
#include "index/clones/candidates/substance.hpp"
#include "index/clones/candidates/table_copies.hpp"
#include "index/clones/candidates/trim.hpp"

namespace clonewheel::clones {
namespace {

/// The evidence that a matching fragment is a copy, and not alike by chance.
enum class Proof {
    None,
    Shape,     ///< it has substance
    Function,  ///< it is a whole function: names may differ even in its tables, but values may not
    Tables,    ///< it holds whole tables, which must be equal
};

std::uint32_t tokens_in_whole_tables(const TokenStream& code, TokenRange range) {
    std::uint32_t tokens = 0;
    for (const Table& table : tables_in(code, range))
        tokens += range.contains(table.tokens) ? table.tokens.size() : 0;
    return tokens;
}

bool holds_function(const Search& search, const Occurrence& fragment) {
    if (search.unit_tree(fragment.file).function_at_start(fragment.tokens).size() >=
        search.options.min_tokens)
        return true;
    return std::ranges::any_of(
        search.unit_tree(fragment.file).starting_in(fragment.tokens), [&](const Unit& unit) {
            return unit.is_function && unit.tokens.size() >= search.options.min_tokens &&
                   fragment.tokens.contains(unit.tokens);
        });
}

Proof proof_of(const Search& search, const Occurrence& fragment, std::uint32_t substance) {
    const std::uint32_t needed = min_substance(search.options);
    if (substance >= needed) return Proof::Shape;
    if (holds_function(search, fragment)) return Proof::Function;
    const std::uint32_t in_tables = tokens_in_whole_tables(search.code(fragment.file), fragment.tokens);
    return substance + in_tables >= needed ? Proof::Tables : Proof::None;
}

std::uint64_t hash_of_tables(const Search& search, const Occurrence& fragment, bool with_names) {
    std::uint64_t hash = 0;
    for (const Table& table : tables_in(search.code(fragment.file), fragment.tokens)) {
        if (!fragment.tokens.contains(table.tokens)) continue;
        hash = hash_next(hash_next(hash, table.values), with_names ? table.names : 0);
    }
    return hash;
}

void add_candidate(const Search& search, std::vector<Occurrence> copies, std::uint32_t substance,
                   std::vector<Candidate>& found) {
    const Occurrence first = copies.front();
    const std::uint64_t tables = hash_of_tables(search, first, true);
    if (std::ranges::all_of(
            copies, [&](const Occurrence& copy) { return hash_of_tables(search, copy, true) == tables; })) {
        substance += substance_of_copied_table(tokens_in_whole_tables(search.code(first.file), first.tokens));
    }
    found.push_back({std::move(copies), substance});
}

void add_proven(const Search& search, std::vector<Occurrence> copies, std::vector<Candidate>& found) {
    const std::uint32_t substance = substance_of(search.code(copies.front().file), copies.front().tokens);
    const Proof proof = proof_of(search, copies.front(), substance);
    if (proof == Proof::None || search.evidence == Evidence::Text) return;
    if (search.evidence == Evidence::Spellings ||
        (proof == Proof::Shape && is_run_of_declarations(search, copies.front()))) {
        for (Copies& set : by_shared_spellings(search, copies))
            add_candidate(search, std::move(set), substance, found);
        return;
    }
    if (proof == Proof::Shape) {
        add_candidate(search, std::move(copies), substance, found);
        return;
    }
    std::map<std::uint64_t, std::vector<Occurrence>> by_tables;
    for (const Occurrence& copy : copies)
        by_tables[hash_of_tables(search, copy, proof == Proof::Tables)].push_back(copy);
    for (auto& [hash, alike] : by_tables) {
        const bool has_proof = proof == Proof::Function || hash != 0;
        if (has_proof && alike.size() > 1) add_candidate(search, std::move(alike), substance, found);
    }
}

/// Whether a table of the first copy is large, stands outside any function, and has other values
/// in another copy.
bool is_other_data(const Search& search, std::span<const Occurrence> copies, const Table& table) {
    const Occurrence& first = copies.front();
    if (table.tokens.size() < search.options.min_tokens ||
        search.unit_tree(first.file).function_around(table.tokens) != nullptr) {
        return false;
    }
    const std::uint32_t offset = std::max(table.tokens.begin, first.tokens.begin) - first.tokens.begin;
    return std::ranges::any_of(copies, [&](const Occurrence& copy) {
        const auto theirs =
            tables_in(search.code(copy.file), {copy.tokens.begin + offset, copy.tokens.begin + offset + 1});
        return !theirs.empty() && theirs.front().values != table.values;
    });
}

void add_candidates(const Search& search, const MatchText& text, const pbwt::Repeat& repeat,
                    std::vector<Candidate>& found) {
    // Most repeats can be rejected from their first occurrence alone, which saves locating the others.
    const auto [file, raw] = text.locate(repeat.first, repeat.length);
    const TokenRange trimmed = trim(search.unit_tree(file), raw, search.options.min_tokens);
    if (trimmed.size() < search.options.min_tokens) return;
    if (proof_of(search, {file, trimmed}, tokens_outside_tables(search.code(file), trimmed)) == Proof::None)
        return;

    // Data that merely has the same shape is no part of the copy beside it.
    const std::vector<Occurrence> copies = text.locate(repeat.starts, repeat.length);
    std::uint32_t begin = raw.begin;
    const auto add_up_to = [&](std::uint32_t end) {
        if (end < begin + search.options.min_tokens) return;
        std::vector<Occurrence> parts = copies;
        narrow(parts, {begin, end});
        add_matching_code(search, std::move(parts), found);
    };
    for (const Table& table : tables_in(search.code(file), trimmed)) {
        if (!is_other_data(search, copies, table)) continue;
        add_up_to(table.tokens.begin);
        begin = table.tokens.end;
    }
    add_up_to(raw.end);
}

}  // namespace

void add_matching_code(const Search& search, Copies copies, std::vector<Candidate>& found) {
    for (Copies& piece : trimmed_pieces(search, std::move(copies), trim_to_units))
        add_proven(search, std::move(piece), found);
}

std::vector<Candidate> candidates_from(const Search& search, const MatchText& text,
                                       std::span<const pbwt::Repeat> repeats) {
    return from_each_repeat(search, text, repeats,
                            [&](const pbwt::Repeat& repeat, std::vector<Candidate>& found) {
                                add_candidates(search, text, repeat, found);
                            });
}

}  // namespace clonewheel::clones
