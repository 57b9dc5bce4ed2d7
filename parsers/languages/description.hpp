// A language is described by a data file of `key = words` lines, so that adding one needs no C++. This class
// reads such a file; docs/languages.md says what each key means.
#pragma once

#include <string_view>
#include <vector>

struct TSLanguage;

namespace clonewheel::parsers {

class Description {
public:
    constexpr Description(std::string_view name, std::string_view text) : name_(name), text_(text) {}

    [[nodiscard]] std::string_view name() const { return name_; }

    /// The words of all lines with this key.
    [[nodiscard]] std::vector<std::string_view> own(std::string_view key) const;
    /// The same, after those of the language that this one is `like`.
    [[nodiscard]] std::vector<std::string_view> all(std::string_view key) const;
    /// The same, with the words of each line apart.
    [[nodiscard]] std::vector<std::vector<std::string_view>> lines(std::string_view key) const;
    /// The first of its own words, or nothing.
    [[nodiscard]] std::string_view word(std::string_view key) const;

private:
    [[nodiscard]] std::vector<std::vector<std::string_view>> own_lines(std::string_view key) const;

    std::string_view name_;
    std::string_view text_;
};

/// The descriptions of all languages, sorted by name.
[[nodiscard]] std::vector<Description> descriptions();

/// What holds for all languages, from common.conventions.
[[nodiscard]] Description common_conventions();

/// Each throws UsageError if there is none.
[[nodiscard]] Description description_of(std::string_view language);
[[nodiscard]] const TSLanguage* grammar_named(std::string_view name);

}  // namespace clonewheel::parsers
