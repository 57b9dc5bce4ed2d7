// Cutting a fragment at a sensible place takes a little syntax, such as brackets, separators and branches.
// All languages spell those much alike, so one table classifies the symbols of all.
#pragma once

#include <cstdint>
#include <vector>

#include "corpus/token.hpp"
#include "corpus/vocabulary.hpp"

namespace clonewheel::clones {

enum class SymbolKind : std::uint8_t {
    Other,
    Opening,  ///< a bracket, or the start of an indented block
    Closing,
    Separator,   ///< between the items of a list, or after a statement
    Accessor,    ///< before a member
    Connective,  ///< an operator that long expressions are broken at
    Assignment,
    Colon,
    Control,     ///< a keyword that starts a branch or a loop
    NextBranch,  ///< such as `else`
};

class SymbolKinds {
public:
    explicit SymbolKinds(const Vocabulary& vocabulary);

    /// Other for a name or a literal.
    [[nodiscard]] SymbolKind operator()(Token token) const { return kinds_[token.shape()]; }

    /// By how much a token changes the number of open brackets.
    [[nodiscard]] int nesting(Token token) const {
        return ((*this)(token) == SymbolKind::Opening ? 1 : 0) -
               ((*this)(token) == SymbolKind::Closing ? 1 : 0);
    }

private:
    std::vector<SymbolKind> kinds_;
};

}  // namespace clonewheel::clones
