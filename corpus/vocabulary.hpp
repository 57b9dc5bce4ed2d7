// The index compares numbers, not spellings, so each keyword and operator needs one number throughout a
// corpus. Files are parsed on many threads, which all take those numbers from one Vocabulary.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <mutex>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace clonewheel {

/// A static symbol. Past the named ones, numbers depend on which thread met a spelling first,
/// so nothing that is stored or reported may depend on them.
enum class SymbolId : std::uint32_t {
    Terminator,  ///< ends a p-string; never a token
    Separator,   ///< no match crosses it: between files, and in place of code that a marker switched off
    Literal,     ///< every literal, whatever its value
    BlockStart,  ///< where indentation makes the blocks
    BlockEnd,
    LineEnd,  ///< where the end of a line matters, as after a macro's body
    FirstSpelled,
};

/// The static symbols of a corpus, by spelling: keywords, operators and punctuation of all languages.
class Vocabulary {
public:
    Vocabulary();

    /// Several threads may call this at once, but not while any member below is in use.
    SymbolId intern(std::string_view spelling);

    /// Gives a new vocabulary the symbols of another, under the same ids.
    void intern_all(const Vocabulary& other);

    /// The named symbols are spelled like `<literal>`.
    [[nodiscard]] std::string_view spelling(SymbolId id) const { return spellings_[index(id)]; }
    /// A hash of the symbol's spelling. Unlike the id, it is the same in every run.
    [[nodiscard]] std::uint64_t hash(SymbolId id) const { return hashes_[index(id)]; }
    [[nodiscard]] std::size_t size() const { return hashes_.size(); }

private:
    static std::size_t index(SymbolId id) { return static_cast<std::size_t>(id); }

    std::mutex mutex_;
    std::deque<std::string> spellings_;
    std::vector<std::uint64_t> hashes_;
    std::unordered_map<std::string_view, SymbolId> ids_;
};

/// The brackets of all languages. Those that are spelled `<` and `>` cannot be told from operators.
inline constexpr std::array<std::string_view, 9> kOpeningBrackets{"(",  "[",  "{",   "#[", "${",
                                                                  "#{", "$(", "\\(", "<("};
inline constexpr std::array<std::string_view, 3> kClosingBrackets{")", "]", "}"};

/// Whether a spelling is a word, rather than an operator or punctuation.
[[nodiscard]] bool is_keyword(std::string_view spelling);

}  // namespace clonewheel
