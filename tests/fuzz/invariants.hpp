// Tokens may come from a parser or from an archive, and the rest of the program takes the same for granted of
// both.
#pragma once

#include <vector>

#include "corpus/token_stream.hpp"
#include "corpus/vocabulary.hpp"
#include "tests/fuzz/target.hpp"

namespace clonewheel {

inline void check_invariants(const TokenStream& code, const Vocabulary& vocabulary) {
    expect(code.layout.size() == code.size(), "each token has an extent");
    for (const Token token : code.tokens) {
        expect(token.is_name() ? token.name() < code.names.size() : token.shape() < vocabulary.size(),
               "tokens are known");
        expect(!token.is(SymbolId::Terminator), "no token is the terminator");
    }
    Position end;
    for (const Extent extent : code.layout.extents({0, code.size()})) {
        expect(end <= extent.start && extent.start <= extent.end, "extents ascend");
        end = extent.end;
    }
    std::vector<TokenRange> open;
    for (const Unit& unit : code.units) {
        expect(!unit.tokens.empty() && unit.tokens.end <= code.size(), "units lie within the file");
        while (!open.empty() && open.back().end <= unit.tokens.begin) open.pop_back();
        expect(open.empty() || (open.back().contains(unit.tokens) && open.back() != unit.tokens),
               "units nest");
        open.push_back(unit.tokens);
    }
    std::uint32_t next = 0;
    for (const Region& region : code.regions) {
        expect(region.tokens.begin == next && region.tokens.end >= next, "regions follow each other");
        next = region.tokens.end + 1;
    }
    expect(next == code.size() + 1, "regions hold all tokens");
    next = 0;
    for (const Table& table : code.tables) {
        expect(next <= table.tokens.begin && !table.tokens.empty() && table.tokens.end <= code.size(),
               "tables are apart");
        next = table.tokens.end;
    }
    next = 0;
    for (const TokenRange test : code.tests) {
        expect(next <= test.begin && !test.empty() && test.end <= code.size(), "tests are apart");
        next = test.end;
    }
}

}  // namespace clonewheel
