#include "index/clones/candidates/table_copies.hpp"

#include <algorithm>
#include <map>
#include <tuple>
#include <utility>

#include "index/clones/candidates/declarations.hpp"
#include "index/clones/candidates/substance.hpp"
#include "index/clones/repeats/fingerprints.hpp"
#include "index/clones/syntax/shape.hpp"

namespace clonewheel::clones {
namespace {

/// The statement that holds a table, since a list is only a part of one. Gives the table itself if the
/// statement is mostly something else.
Occurrence with_statement(const Search& search, const Occurrence& table) {
    const UnitTree& unit_tree = search.unit_tree(table.file);
    if (unit_tree.starts_unit(table.tokens.begin) && unit_tree.ends_unit(table.tokens.end)) return table;
    const Unit* unit = unit_tree.around(table.tokens.begin);
    if (unit == nullptr || !unit->tokens.contains(table.tokens) ||
        unit->tokens.size() >= 2 * table.tokens.size()) {
        return table;
    }
    return {table.file, unit->tokens};
}

void add_equal_tables(const Search& search, std::vector<Occurrence> tables, Fingerprint fingerprint,
                      std::vector<Candidate>& found) {
    std::uint32_t substance = substance_of_copied_table(tables.front().tokens.size());
    const std::uint64_t shape =
        shape_hash(search.corpus, with_statement(search, tables.front()), search.options);
    std::vector<Occurrence> statements;
    for (const Occurrence& table : tables) {
        const Occurrence statement = with_statement(search, table);
        if (!search.scope.contains(statement) ||
            shape_hash(search.corpus, statement, search.options) != shape)
            break;
        statements.push_back(statement);
    }
    if (statements.size() == tables.size()) tables = std::move(statements);
    if (tables.front().tokens.size() < search.options.min_tokens) return;
    substance += substance_of(search.code(tables.front().file), tables.front().tokens);
    for (Copies& set : split_definitions_from_prototypes(search, tables))
        found.push_back({.occurrences = std::move(set), .substance = substance, .fingerprint = fingerprint});
}

}  // namespace

std::vector<Candidate> copied_tables(const Search& search) {
    using Contents = std::tuple<Fingerprint, std::uint32_t, std::uint32_t, std::uint32_t>;
    std::map<Contents, std::vector<Occurrence>> by_contents;
    for (const Occurrence& stretch : search.scope.stretches()) {
        for (const Table& table : tables_in(search.code(stretch.file), stretch.tokens)) {
            if (!stretch.tokens.contains(table.tokens) || 2 * table.tokens.size() < search.options.min_tokens)
                continue;
            const Fingerprint fingerprint = fingerprint_of(table);
            if (search.only != nullptr && !search.only->contains(fingerprint)) continue;
            by_contents[{fingerprint, table.tokens.size(), table.names, table.values}].push_back(
                {stretch.file, table.tokens});
        }
    }
    std::vector<Candidate> found;
    for (const auto& [contents, tables] : by_contents) {
        if (tables.size() < 2) continue;
        search.job.check();
        std::map<std::uint64_t, std::vector<Occurrence>> by_shape;
        for (const Occurrence& table : tables)
            by_shape[shape_hash(search.corpus, table, search.options)].push_back(table);
        for (auto& [shape, equal] : by_shape) {
            if (equal.size() > 1)
                add_equal_tables(search, std::move(equal), std::get<Fingerprint>(contents), found);
        }
    }
    return found;
}

}  // namespace clonewheel::clones
