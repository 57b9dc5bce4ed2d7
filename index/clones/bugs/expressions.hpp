// To see that an operand stands twice, one must know where it starts and ends. A corpus keeps no syntax tree,
// so that is read from brackets and from the few operators whose precedence all languages agree on.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "index/clones/bugs/region_code.hpp"

namespace clonewheel::clones {

/// From the loosest. Where languages disagree, as on `a & b == c`, the operators are of one level.
enum class Precedence : std::uint8_t { Boundary, Or, And, Relation, Sum, Product, Operand };

class Precedences {
public:
    explicit Precedences(const Vocabulary& vocabulary);

    [[nodiscard]] Precedence operator()(Token token) const { return by_shape_[token.shape()]; }

private:
    std::vector<Precedence> by_shape_;
};

class Expressions {
public:
    Expressions(const RegionCode& code, const Precedences& precedences)
        : code_(code), precedences_(precedences) {}

    [[nodiscard]] const RegionCode& code() const { return code_; }
    [[nodiscard]] Precedence precedence(std::uint32_t at) const { return precedences_(code_[at]); }

    /// The operands that the operator `at` and its repetitions join, as in `a || b || c`. None unless it is
    /// the first of them, and all are plain to see.
    [[nodiscard]] std::vector<TokenRange> operands(std::uint32_t at) const;
    /// The expression from `begin` up to the next comma, colon, assignment or the like; empty if it is long.
    [[nodiscard]] TokenRange expression_from(std::uint32_t begin) const;
    /// The token after the brackets that open `at`, or 0 if they hold more than `limit` tokens.
    [[nodiscard]] std::uint32_t past_brackets(std::uint32_t at, std::uint32_t limit) const;

    /// One of the last few `items` that is the same code as `item`, or null.
    [[nodiscard]] const TokenRange* find_equal(std::span<const TokenRange> items, TokenRange item) const;

    /// Whether code may do something else the second time, as `i++` and `queue.pop()` do.
    [[nodiscard]] bool may_have_effect(TokenRange range) const;
    [[nodiscard]] bool has_name(TokenRange range) const;

private:
    /// Where an operand that starts (1) or ends (-1) with `from` stops: before the first token that binds no
    /// tighter than `limit`.
    [[nodiscard]] TokenRange operand(std::uint32_t from, int direction, Precedence limit) const;

    const RegionCode& code_;
    const Precedences& precedences_;
};

}  // namespace clonewheel::clones
