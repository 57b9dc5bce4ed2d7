// Once names and values are ignored, any two lists of data look alike, and would be reported as copies. So
// such tables are found beforehand and their contents hashed, which lets a scan demand equal contents.
#pragma once

#include <vector>

#include "corpus/token_stream.hpp"
#include "corpus/vocabulary.hpp"

namespace clonewheel {

/// Finds the tables of a file from its tokens, names and units.
class TableFinder {
public:
    explicit TableFinder(Vocabulary& vocabulary);

    [[nodiscard]] std::vector<Table> find(const TokenStream& code) const;

private:
    enum class Part : std::uint8_t { Other, Opening, Closing, Comma };

    [[nodiscard]] Part part_of(Token token) const;
    void find_lists(const TokenStream& code, std::vector<TokenRange>& found) const;

    std::vector<Part> parts_;  ///< by shape
    SymbolId values_;          ///< SQL's keyword
};

}  // namespace clonewheel
