// The rules for bugs read code token by token: what stands beside a name, which words it has, and how often
// it is used. A RegionCode answers that for one region of a file, since no name is shared between regions.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "index/clones/bugs/words.hpp"
#include "index/clones/repeats/search.hpp"

namespace clonewheel::clones {

[[nodiscard]] constexpr bool is_in(TokenRange range, std::uint32_t at) {
    return range.begin <= at && at < range.end;
}

[[nodiscard]] constexpr std::uint32_t distance(std::uint32_t one, std::uint32_t other) {
    return std::max(one, other) - std::min(one, other);
}

[[nodiscard]] constexpr TokenRange joined(TokenRange one, TokenRange other) {
    return {std::min(one.begin, other.begin), std::max(one.end, other.end)};
}

/// The part of `range` that is within `reach` of a token.
[[nodiscard]] constexpr TokenRange near(TokenRange range, std::uint32_t at, std::uint32_t reach) {
    return {std::max(range.begin, at - std::min(at, reach)), std::min(range.end, at + reach + 1)};
}

/// Tokens are numbered as in the file. Any number may be given to the functions that start with `is`.
class RegionCode {
public:
    /// The region that holds `within`. The file must have spellings.
    RegionCode(const Search& search, const Fragment& within);
    RegionCode(const RegionCode&) = delete;
    RegionCode& operator=(const RegionCode&) = delete;

    [[nodiscard]] const Search& search() const { return search_; }
    [[nodiscard]] FileId file() const { return file_; }
    [[nodiscard]] TokenRange range() const { return range_; }
    [[nodiscard]] const TokenStream& stream() const { return stream_; }
    [[nodiscard]] const UnitTree& units() const { return units_; }

    [[nodiscard]] Token operator[](std::uint32_t at) const { return stream_.tokens[at]; }
    [[nodiscard]] SymbolKind kind(std::uint32_t at) const {
        return holds(at) ? search_.kinds((*this)[at]) : SymbolKind::Other;
    }
    [[nodiscard]] int nesting(std::uint32_t at) const { return search_.kinds.nesting((*this)[at]); }
    /// Empty for a name.
    [[nodiscard]] std::string_view symbol(std::uint32_t at) const;

    [[nodiscard]] bool holds(std::uint32_t at) const { return is_in(range_, at); }
    [[nodiscard]] bool is_name(std::uint32_t at) const { return holds(at) && (*this)[at].is_name(); }
    [[nodiscard]] bool is_literal(std::uint32_t at) const { return holds(at) && (*this)[at].is_literal(); }
    [[nodiscard]] bool is(std::uint32_t at, std::string_view spelling) const {
        return symbol(at) == spelling;
    }
    [[nodiscard]] bool is_any(std::uint32_t at, std::initializer_list<std::string_view> spellings) const;
    /// Whether two stretches have the same symbols, names and values.
    [[nodiscard]] bool are_equal(TokenRange one, TokenRange other) const;
    [[nodiscard]] bool have_same_shape(TokenRange one, TokenRange other) const;
    /// The Name::word_bits of all names in a stretch.
    [[nodiscard]] std::uint64_t word_bits(TokenRange range) const;
    [[nodiscard]] bool is_test(std::uint32_t at) const {
        return search_.corpus[file_].role_of({at, at + 1}) == Role::Test;
    }

    /// The names of the region are numbered from 0.
    [[nodiscard]] std::span<const Name> names() const { return names_; }
    [[nodiscard]] std::uint32_t name_index(std::uint32_t at) const {
        return (*this)[at].name() - first_name_;
    }
    [[nodiscard]] const Name& name(std::uint32_t at) const { return names_[name_index(at)]; }
    /// Null if the region has no such name.
    [[nodiscard]] const Name* find(std::string_view text) const;
    /// The tokens at which one of names() stands, ascending; none for null.
    [[nodiscard]] std::span<const std::uint32_t> uses(const Name* name) const;
    [[nodiscard]] std::span<const std::uint32_t> uses(const Name* name, TokenRange within) const;

    /// A *clause* runs from one start or end of a unit to the next. So it is a simple statement, or a part of
    /// another, such as `if (a < b) {` or `} else {`.
    [[nodiscard]] std::uint32_t clause_count() const {
        return static_cast<std::uint32_t>(clause_starts_.size() - 1);
    }
    [[nodiscard]] TokenRange clause(std::uint32_t index) const {
        return {clause_starts_[index], clause_starts_[index + 1]};
    }
    [[nodiscard]] std::uint32_t clause_index(std::uint32_t at) const { return clause_of_[at - range_.begin]; }
    [[nodiscard]] TokenRange clause_at(std::uint32_t at) const { return clause(clause_index(at)); }
    /// The innermost function around a token, or null.
    [[nodiscard]] const Unit* function_at(std::uint32_t at) const { return functions_[clause_index(at)]; }

private:
    void index_names();
    void index_clauses();
    void index_functions();

    const Search& search_;
    FileId file_;
    const TokenStream& stream_;
    const UnitTree& units_;
    TokenRange range_;
    std::uint32_t first_name_ = 0;
    std::vector<Word> words_;
    std::vector<Name> names_;
    std::vector<std::pair<std::uint64_t, std::uint32_t>> by_hash_;  ///< each name's hash and index, ascending
    std::vector<std::uint32_t> uses_;                               ///< by name
    std::vector<std::uint32_t> first_use_;                          ///< for each name, where its uses_ start
    std::vector<std::uint32_t> clause_starts_;
    std::vector<std::uint32_t> clause_of_;
    std::vector<const Unit*> functions_;  ///< by clause
};

}  // namespace clonewheel::clones
