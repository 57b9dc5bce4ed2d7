// Units come from the syntax tree where there is one, and are guessed where there is none. The two sources
// may disagree, and the search needs units that nest, so they are collected and reconciled here.
#pragma once

#include <span>
#include <vector>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"
#include "parsers/tokenizer/runtime/parser.hpp"

namespace clonewheel::parsers {

/// Follows a walk over a tree, and adds its units and errors to a draft.
class UnitFinder {
public:
    UnitFinder(const Rules& rules, Draft& draft) : rules_(rules), draft_(draft) {}

    /// `first` is the index of the node's first lexeme, and `end` that just past its last.
    void enter(const Node& node, Traits traits, std::uint32_t first);
    void leave(std::uint32_t end);
    /// Leaves a node whose lexemes were taken back, and takes back what was found in it.
    void discard();
    /// Takes back the units within the node that is about to be left.
    void discard_inner_units();

    /// Whether the node that was entered last, and is not left yet, is a unit for certain.
    [[nodiscard]] bool in_unit() const { return path_.back().is_unit; }

private:
    static constexpr std::uint32_t kNone = ~std::uint32_t{0};

    struct Frame {
        Traits traits = 0;
        std::uint32_t first = 0;
        std::uint32_t units_before = 0;  ///< also the place that is kept for its own unit, if it may be one
        std::uint32_t prefix = kNone;    ///< where the prefixes start that wait for its next child
        bool is_unit = false;
        bool may_be_unit = false;
        bool is_damaged = false;
        bool has_body = false;
        bool holds_function = false;  ///< as its child
        std::uint32_t function = 0;   ///< that child's place among the units
    };

    const Rules& rules_;
    Draft& draft_;
    std::vector<Frame> path_{Frame{}};
};

/// Adds guesses at the statements in a macro's body, if it has any.
void add_macro_units(Draft& draft, TokenRange body, const Rules& rules);

/// Adds guesses where the grammar met errors, and brings the units into the order and shape
/// of a TokenStream's.
void settle_units(Draft& draft, const Rules& rules);

}  // namespace clonewheel::parsers
