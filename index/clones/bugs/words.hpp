// A copy often changes only a part of its names: `x` to `y` in `min_x` and `offsetX` alike. So names are
// split into words, and the change from one name to another is a substitution of words that applies to other
// names.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace clonewheel::clones {

/// A part of a name between underscores, changes of case and digits.
struct Word {
    std::uint32_t hash = 0;  ///< the same in any letter case, and with or without a plural's `s`
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
};

/// Appends the words of `name`.
void split_into_words(std::string_view name, std::vector<Word>& words);

struct Name {
    Name() = default;
    Name(std::string_view spelling, std::span<const Word> its_words);

    std::string_view text;  ///< with a member's leading dot
    std::span<const Word> words;
    std::uint64_t word_bits = 0;  ///< a bit for each word's hash, to rule out quickly that words are shared

    [[nodiscard]] bool is_member() const { return text.starts_with('.'); }
    [[nodiscard]] bool is_all_capitals() const;
    [[nodiscard]] std::string_view as_written() const { return text.substr(is_member() ? 1 : 0); }
};

/// Whether `word` is one of `words`, which have spaces between them.
[[nodiscard]] bool is_among(std::string_view word, std::string_view words);
/// The same for any word of a name, in small letters.
[[nodiscard]] bool has_any_word(const Name& name, std::string_view words);

/// The least change of words that turns one name into another. It refers to both names.
class Substitution {
public:
    Substitution(const Name& before, const Name& after);

    /// Whether a name has the words that are replaced, or those that replace them.
    [[nodiscard]] bool has_old(const Name& name) const;
    [[nodiscard]] bool has_new(const Name& name) const;

    /// A name that has the old words, with the new ones in their place and in its own style.
    [[nodiscard]] std::string apply(const Name& name) const;

    [[nodiscard]] std::span<const Word> old_words() const { return old_; }
    [[nodiscard]] std::span<const Word> new_words() const { return new_; }
    [[nodiscard]] bool is_same(const Substitution& other) const;

private:
    const Name* before_;
    const Name* after_;
    std::span<const Word> old_;  ///< both are empty if the names differ in no word, as `item` and `_items` do
    std::span<const Word> new_;
    std::uint64_t old_bits_ = 0;
    std::uint64_t new_bits_ = 0;
};

}  // namespace clonewheel::clones
