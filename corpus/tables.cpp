#include "corpus/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "base/hash.hpp"

namespace clonewheel {
namespace {

constexpr std::uint32_t kMinTokens = 24;
constexpr std::uint32_t kMinCells = 7;        ///< commas in a list, nested ones too
constexpr std::uint32_t kMaxCellTokens = 12;  ///< on average
constexpr std::uint32_t kMinRows = 5;         ///< like statements in a run
constexpr std::uint32_t kMaxRowTokens = 40;
constexpr std::size_t kRowReach = 4;  ///< a row is like another one at most this many rows before it

constexpr std::size_t kMinTellingValues = 6;

struct Row {
    TokenRange tokens;
    std::uint64_t shape;
};

std::uint64_t shape_of(std::span<const Token> tokens) {
    // Rows of a table mix names and values freely, as in `#define A 1` and `#define B A`.
    std::uint64_t hash = 0;
    for (const Token token : tokens)
        hash = hash_next(hash, token.is_literal() ? Token::kNameShape : token.shape());
    return hash;
}

/// Adds each stretch of adjacent short units in which the same few shapes come back again and again.
void find_runs_among(std::span<const Row> rows, std::vector<TokenRange>& found) {
    std::size_t first = 0;
    std::size_t last = 0;
    std::uint32_t echoes = 0;
    const auto close = [&] {
        if (echoes + 1 >= kMinRows && 2 * echoes > last - first) {
            found.push_back({rows[first].tokens.begin, rows[last].tokens.end});
        }
        echoes = 0;
    };
    for (std::size_t row = 1; row < rows.size(); ++row) {
        for (std::size_t back = 1; back <= std::min(row, kRowReach); ++back) {
            if (rows[row - back].shape != rows[row].shape) continue;
            if (row - back > last + 2) close();
            if (echoes++ == 0) first = row - back;
            last = row;
            break;
        }
    }
    close();
}

/// Whether a statement is SQL's `INSERT … VALUES (…)` with one row. That is data, however long it is.
bool inserts_one_row(const TokenStream& code, const Unit& unit, SymbolId values) {
    if (&unit == &code.units.back()) return false;
    const TokenRange row = (&unit + 1)->tokens;
    return row.end == unit.tokens.end && code.tokens[row.begin - 1].is(values);
}

void find_runs(const TokenStream& code, SymbolId values, std::vector<TokenRange>& found) {
    constexpr std::uint32_t kMaxGap = 2;  // a comma, or a label such as `public:`
    std::vector<Row> rows;
    std::vector<std::uint32_t> ends;  // of the long units around the rows
    for (const Unit& unit : code.units) {
        if (!rows.empty() && unit.tokens.begin < rows.back().tokens.end) continue;
        const bool is_long = unit.tokens.size() > kMaxRowTokens && !inserts_one_row(code, unit, values);
        const std::size_t depth = ends.size();
        while (!ends.empty() && ends.back() <= unit.tokens.begin) ends.pop_back();
        if (!rows.empty() &&
            (is_long || ends.size() < depth || unit.tokens.begin > rows.back().tokens.end + kMaxGap)) {
            find_runs_among(rows, found);
            rows.clear();
        }
        if (is_long) {
            ends.push_back(unit.tokens.end);
        } else {
            rows.push_back({unit.tokens, shape_of(code.slice(unit.tokens))});
        }
    }
    find_runs_among(rows, found);
}

/// Whether a literal is a number below 256 or a power of two, which unrelated tables often share.
bool is_common(Token literal) {
    static const std::unordered_set<std::uint32_t> common = [] {
        std::unordered_set<std::uint32_t> values;
        const auto add = [&](std::uint64_t number) {
            for (const auto* form : {"{}", "{:#x}", "{:#04x}", "{:#06x}", "{:#010x}"}) {
                values.insert(Token::of_literal(fmt::format(fmt::runtime(form), number)).value());
            }
        };
        for (std::uint64_t number = 0; number < 256; ++number) add(number);
        for (int bit = 8; bit < 32; ++bit) add(std::uint64_t{1} << bit);
        return values;
    }();
    return common.contains(literal.value());
}

/// Whether the literals are distinctive enough that two tables would not share them by chance.
bool has_distinctive_values(std::span<const Token> tokens) {
    std::vector<Token> rare;
    for (const Token token : tokens) {
        if (!token.is_literal() || is_common(token) || std::ranges::find(rare, token) != rare.end()) continue;
        rare.push_back(token);
        if (rare.size() == kMinTellingValues) return true;
    }
    return false;
}

Table describe(const TokenStream& code, TokenRange range) {
    const bool by_names = !has_distinctive_values(code.slice(range));
    std::uint64_t names = 0;
    std::uint64_t values = 0;
    for (const Token token : code.slice(range)) {
        if (by_names && token.is_name()) names = hash_next(names, hash_bytes(code.names[token.name()]));
        if (token.is_literal()) values = hash_next(values, token.value());
    }
    return {range, static_cast<std::uint32_t>(names), static_cast<std::uint32_t>(values)};
}

}  // namespace

TableFinder::TableFinder(Vocabulary& vocabulary) : values_(vocabulary.intern("values")) {
    const auto mark = [&](std::string_view spelling, Part part) {
        const auto shape = static_cast<std::size_t>(vocabulary.intern(spelling));
        parts_.resize(std::max(parts_.size(), shape + 1), Part::Other);
        parts_[shape] = part;
    };
    for (const std::string_view spelling : kOpeningBrackets) mark(spelling, Part::Opening);
    for (const std::string_view spelling : kClosingBrackets) mark(spelling, Part::Closing);
    mark(",", Part::Comma);
}

TableFinder::Part TableFinder::part_of(Token token) const {
    return token.shape() < parts_.size() ? parts_[token.shape()] : Part::Other;
}

/// Adds each pair of brackets that holds many short cells, and no statement.
void TableFinder::find_lists(const TokenStream& code, std::vector<TokenRange>& found) const {
    struct Open {
        std::uint32_t token;
        std::uint32_t cells_before;
        std::size_t units_before;
    };
    std::vector<Open> open;
    std::uint32_t cells = 0;
    std::size_t units = 0;
    for (std::uint32_t at = 0; at < code.size(); ++at) {
        const Part part = part_of(code.tokens[at]);
        if (part == Part::Other) {
            // Shell arrays and lists of words have no commas.
            if (at > 0 && code.tokens[at].is_literal() && code.tokens[at - 1].is_literal()) ++cells;
            continue;
        }
        while (units < code.units.size() && code.units[units].tokens.begin <= at) ++units;
        if (part == Part::Comma) ++cells;
        if (part == Part::Opening) open.push_back({at, cells, units});
        if (part != Part::Closing || open.empty()) continue;
        const TokenRange range{open.back().token, at + 1};
        const std::uint32_t own = cells - open.back().cells_before;
        if (units == open.back().units_before && own >= kMinCells && range.size() <= own * kMaxCellTokens) {
            found.push_back(range);
        }
        open.pop_back();
    }
}

std::vector<Table> TableFinder::find(const TokenStream& code) const {
    std::vector<TokenRange> found;
    find_lists(code, found);
    find_runs(code, values_, found);
    std::ranges::sort(found, [](TokenRange a, TokenRange b) {
        return a.begin != b.begin ? a.begin < b.begin : a.end > b.end;
    });
    std::vector<Table> tables;
    for (const TokenRange range : found) {
        if (range.size() < kMinTokens || (!tables.empty() && range.begin < tables.back().tokens.end))
            continue;
        tables.push_back(describe(code, range));
    }
    return tables;
}

}  // namespace clonewheel
