// Most edits to one copy are not meant for the others: they rename, tidy up, or build something new. And an
// edit that is meant for them may be of no use without another one nearby. So edits are put together as
// fixes, and judged by what they do, before any copy is looked for.
#pragma once

#include <set>
#include <span>
#include <vector>

#include "index/clones/fixes/edits.hpp"
#include "index/clones/syntax/symbol_kinds.hpp"
#include "index/clones/syntax/unit_tree.hpp"

namespace clonewheel::clones {

/// Edits that only make sense together, and that look like the mending of a mistake.
struct Fix {
    const EditedFile* file = nullptr;
    TokenRange function;  ///< see function_at(); before the change
    std::vector<Edit> edits;
    EarlierNames earlier_names;
};

/// The fixes among the edits of a file.
[[nodiscard]] std::vector<Fix> fixes_among(std::span<const Edit> edits, const EditedFile& file,
                                           const Vocabulary& vocabulary, const SymbolKinds& kinds);

/// The outermost function that holds some tokens, or the place between two. Empty if there is none.
[[nodiscard]] TokenRange function_at(TokenRange tokens, const TokenStream& code, const UnitTree& units);

[[nodiscard]] std::set<std::string_view> names_in(const TokenStream& code, TokenRange tokens);

/// Whether a token looks like a variable: a name that is no member, is not called, and starts with no
/// capital.
[[nodiscard]] bool is_variable(const TokenStream& code, std::uint32_t token, const Vocabulary& vocabulary);

}  // namespace clonewheel::clones
