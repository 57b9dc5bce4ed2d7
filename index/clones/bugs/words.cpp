#include "index/clones/bugs/words.hpp"

#include <algorithm>

#include "base/hash.hpp"
#include "base/text.hpp"

namespace clonewheel::clones {
namespace {

bool is_capital(char byte) {
    return byte >= 'A' && byte <= 'Z';
}
bool is_small(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte & 0x80) != 0;
}
bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}
char to_small(char byte) {
    return is_capital(byte) ? static_cast<char>(byte - 'A' + 'a') : byte;
}
char to_capital(char byte) {
    return byte >= 'a' && byte <= 'z' ? static_cast<char>(byte - 'a' + 'A') : byte;
}

bool is_plural(std::string_view word) {
    return word.size() > 3 && to_small(word.back()) == 's' && to_small(word[word.size() - 2]) != 's';
}

std::string_view text_of(const Name& name, Word word) {
    return name.text.substr(word.begin, word.end - word.begin);
}

/// The end of the word that starts at `begin`, which is `begin` itself at an underscore or a sigil.
std::size_t end_of_word(std::string_view name, std::size_t begin) {
    const auto past = [&](std::size_t at, bool (*is_of_kind)(char)) {
        while (at < name.size() && is_of_kind(name[at])) ++at;
        return at;
    };
    if (is_digit(name[begin])) return past(begin, is_digit);
    const std::size_t capitals = past(begin, is_capital);
    const std::size_t end = past(capitals, is_small);
    // In `HTTPServer`, the last capital starts the next word.
    return capitals > begin + 1 && end > capitals ? capitals - 1 : end;
}

/// Where `part` is in `words`, at its last place; empty if it is not.
std::span<const Word> find(std::span<const Word> words, std::span<const Word> part) {
    return std::ranges::find_end(words, part, {}, &Word::hash, &Word::hash);
}

/// Whether `name` has `these` words, other than as a part of `those`.
bool has_only(const Name& name, std::span<const Word> these, std::span<const Word> those) {
    if (find(name.words, these).empty()) return false;
    return find(those, these).empty() || find(name.words, those).empty();
}

}  // namespace

void split_into_words(std::string_view name, std::vector<Word>& words) {
    for (std::size_t begin = 0; begin < name.size();) {
        const std::size_t end = end_of_word(name, begin);
        if (end > begin) {
            std::string_view stem = name.substr(begin, end - begin);
            if (is_plural(stem)) stem.remove_suffix(1);
            std::uint64_t hash = 0;
            for (const char byte : stem) hash = hash_next(hash, static_cast<unsigned char>(to_small(byte)));
            words.push_back({static_cast<std::uint32_t>(hash >> 32), static_cast<std::uint32_t>(begin),
                             static_cast<std::uint32_t>(end)});
        }
        begin = std::max(end, begin + 1);
    }
}

Name::Name(std::string_view spelling, std::span<const Word> its_words) : text(spelling), words(its_words) {
    for (const Word& word : words) word_bits |= std::uint64_t{1} << word.hash % 64;
}

bool Name::is_all_capitals() const {
    return as_written().size() > 1 && std::ranges::none_of(text, is_small);
}

bool is_among(std::string_view word, std::string_view words) {
    for (std::size_t at = words.find(word); at != words.npos; at = words.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) return true;
    }
    return false;
}

bool has_any_word(const Name& name, std::string_view words) {
    return std::ranges::any_of(name.words, [&](Word word) {
        return is_among(lower_case(name.text.substr(word.begin, word.end - word.begin)), words);
    });
}

Substitution::Substitution(const Name& before, const Name& after) : before_(&before), after_(&after) {
    const std::span<const Word> from = before.words;
    const std::span<const Word> to = after.words;
    const std::size_t shorter = std::min(from.size(), to.size());
    std::size_t front = 0;
    std::size_t back = 0;
    while (front < shorter && from[front].hash == to[front].hash) ++front;
    while (front + back < shorter && from.rbegin()[back].hash == to.rbegin()[back].hash) ++back;
    if (front + back == shorter) {
        if (from.size() == to.size() || shorter == 0) return;
        // Words were only added or dropped. The word beside them says where.
        --(front > 0 ? front : back);
    }
    old_ = from.subspan(front, from.size() - front - back);
    new_ = to.subspan(front, to.size() - front - back);
    old_bits_ = Name({}, old_).word_bits;
    new_bits_ = Name({}, new_).word_bits;
}

bool Substitution::has_old(const Name& name) const {
    return old_.empty() ? name.text == before_->text
                        : (old_bits_ & ~name.word_bits) == 0 && has_only(name, old_, new_);
}

bool Substitution::has_new(const Name& name) const {
    return new_.empty() ? name.text == after_->text
                        : (new_bits_ & ~name.word_bits) == 0 && has_only(name, new_, old_);
}

bool Substitution::is_same(const Substitution& other) const {
    if (old_.empty()) return before_ == other.before_ && after_ == other.after_;
    return std::ranges::equal(old_, other.old_, {}, &Word::hash, &Word::hash) &&
           std::ranges::equal(new_, other.new_, {}, &Word::hash, &Word::hash);
}

std::string Substitution::apply(const Name& name) const {
    if (name.as_written() == before_->as_written())
        return (name.is_member() ? "." : "") + std::string(after_->as_written());
    const std::span<const Word> replaced = find(name.words, old_);
    const auto has_underscores = [](const Name& of) {
        return of.words.size() > 1 && of.words.rbegin()[1].end < of.words.back().begin;
    };
    const bool is_all_capitals = name.is_all_capitals();
    const bool is_separated = is_all_capitals || has_underscores(name.words.size() > 1 ? name : *after_);
    const bool starts_with_capital = is_capital(name.text[replaced.front().begin]);

    std::string text(name.text.substr(0, replaced.front().begin));
    for (const Word& word : new_) {
        const bool is_first = &word == new_.data();
        const std::string_view letters = text_of(*after_, word);
        const bool is_attached =
            is_first || (is_digit(letters.front()) && (&word)[-1].end == word.begin);  // as in `utf8`
        if (is_separated && !is_attached) text += '_';
        const std::size_t first = text.size();
        for (const char byte : letters) text += is_all_capitals ? to_capital(byte) : to_small(byte);
        if (starts_with_capital || (!is_first && !is_separated)) text[first] = to_capital(text[first]);
    }
    const bool was_plural = is_plural(text_of(name, replaced.back()));
    if (was_plural != is_plural(text_of(*before_, old_.back()))) {
        const bool is_now = is_plural(text_of(*after_, new_.back()));
        if (was_plural && !is_now) text += is_all_capitals ? 'S' : 's';
        if (!was_plural && is_now) text.pop_back();
    }
    return text += name.text.substr(replaced.back().end);
}

}  // namespace clonewheel::clones
