// A patch replaces whole lines, but comments and spacing should not count as a change. So the two versions of
// a file are compared by lines, each of which is just its indentation and its tokens.
#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "corpus/corpus.hpp"
#include "index/clones/near_misses/compare.hpp"

namespace clonewheel::clones {

/// A file of the corpus, and its code before a change. A symbol has the same number in both.
struct EditedFile {
    FileId id{};
    const TokenStream* before = nullptr;
    const TokenStream* after = nullptr;
};

struct Change {
    std::vector<EditedFile> edited;
    std::vector<FileId> added;               ///< ascending
    const Vocabulary* vocabulary = nullptr;  ///< of the earlier code and of the corpus
    bool is_known_fix = false;  ///< the user says so; then it is carried however many copies there are
};

/// Whole lines that a change replaced. One side may be empty; it then says where the other stands.
struct Edit {
    TokenRange before;
    TokenRange after;

    // compare_tokens() sets these.

    std::vector<std::uint32_t> removed;  ///< the tokens of `before` that are gone
    std::vector<std::uint32_t> added;    ///< the tokens of `after` that are new
    std::vector<TokenPair> kept;         ///< the others

    [[nodiscard]] std::size_t size() const { return removed.size() + added.size(); }
};

/// The earlier spelling of each name that a change has renamed.
using EarlierNames = std::map<std::string_view, std::string_view>;

/// In order, and with code between any two.
[[nodiscard]] std::vector<Edit> edits_in(const EditedFile& file);

/// Where the two sides of an edit differ. A name that was only renamed does not.
[[nodiscard]] std::vector<Gap> gaps_in(const Edit& edit, const EditedFile& file,
                                       const EarlierNames& earlier_names);

/// Tells which tokens an edit changes.
void compare_tokens(Edit& edit, const EditedFile& file, const EarlierNames& earlier_names);

/// False for the symbols that stand for indentation, line ends and code that is switched off.
[[nodiscard]] inline bool has_text(Token token) {
    return token.is_name() || token.is_literal() || token.symbol() >= SymbolId::FirstSpelled;
}

/// Empty unless the token is a name.
[[nodiscard]] inline std::string_view name_at(const TokenStream& code, std::uint32_t token) {
    return code.tokens[token].is_name() ? code.names[code.tokens[token].name()] : std::string_view();
}

}  // namespace clonewheel::clones
