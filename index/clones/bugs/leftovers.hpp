// The search for forgotten renames starts wide: it takes every name that a copy kept though it changed the
// same word elsewhere. Most copies with a slip are a line or two long, and lie just below their original. No
// clone class holds those, so they are found from the kept name itself, which both sides have.
#pragma once

#include <functional>

#include "index/clones/bugs/pairing.hpp"

namespace clonewheel::clones {

/// A name that a copy kept, though a substitution that it makes elsewhere applies to it.
struct Leftover {
    const Pairing& pairing;
    TokenPair kept;
    TokenPair change;  ///< the nearest pair of names that differ by the substitution
    Substitution substitution;
};

using LeftoverVisitor = std::function<void(const Leftover&)>;

/// Visits the leftovers of copies whose original is in the same region.
void visit_leftovers(const RegionCode& code, const LeftoverVisitor& visit);

}  // namespace clonewheel::clones
