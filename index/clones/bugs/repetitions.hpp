// Sometimes a copy is not changed at all. In most places that is mere duplication, but in some it makes no
// sense: `a.w == b.w && a.w == b.w` was meant to compare the heights too. These functions look in such
// places.
#pragma once

#include <string>
#include <vector>

#include "index/clones/bugs/expressions.hpp"

namespace clonewheel::clones {

struct Repetition {
    TokenRange first;
    TokenRange second;
    Confidence confidence = Confidence::Possible;
    const Name* expected = nullptr;  ///< what `second` should be, if it is one name and that is known
};

/// The same operand twice, as in `a || a`, `p.x - p.x`, `max(a, a)` or `a.equals(a)`.
void add_repeated_operands(const Expressions& expressions, std::vector<Repetition>& found);

/// The same condition twice in a chain of `else if`, and the same code on both sides of an `else` or a `?:`.
void add_repeated_branches(const Expressions& expressions, std::vector<Repetition>& found);

/// The same target assigned twice in a row, and the same key twice in braces.
void add_repeated_targets(const Expressions& expressions, std::vector<Repetition>& found);

/// The same variable twice in like places, while one that was declared beside it is never used.
void add_repeated_variables(const Expressions& expressions, std::vector<Repetition>& found);

}  // namespace clonewheel::clones
