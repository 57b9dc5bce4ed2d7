// A language is described by a data file of `key = words` lines, so that adding one needs no C++. This class
// reads such a file; docs/languages.md says what each key means.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

struct TSLanguage;

namespace clonewheel::parsers {

/// A data file that was read while the program runs, and the grammars that came with it.
struct LoadedDescription {
    std::string name;
    std::string text;  ///< with one space between the words of a line
    std::map<std::string, const TSLanguage*, std::less<>> grammars;
};

class Description {
public:
    Description(std::string_view name, std::string_view text) : name_(name), text_(text) {}
    explicit Description(std::shared_ptr<const LoadedDescription> loaded)
        : name_(loaded->name), text_(loaded->text), loaded_(std::move(loaded)) {}

    [[nodiscard]] std::string_view name() const { return name_; }
    [[nodiscard]] std::string_view text() const { return text_; }

    /// The words of all lines with this key.
    [[nodiscard]] std::vector<std::string_view> own(std::string_view key) const;
    /// The same, after those of the built-in language that this one is `like`.
    [[nodiscard]] std::vector<std::string_view> all(std::string_view key) const;
    /// The same, with the words of each line apart.
    [[nodiscard]] std::vector<std::vector<std::string_view>> lines(std::string_view key) const;
    /// The first of its own words.
    [[nodiscard]] std::string_view word(std::string_view key, std::string_view otherwise = {}) const;

    /// One that came with it, or else a built-in one. Throws UsageError if there is none.
    [[nodiscard]] const TSLanguage* grammar(std::string_view name) const;

private:
    [[nodiscard]] std::vector<std::vector<std::string_view>> own_lines(std::string_view key) const;

    std::string_view name_;
    std::string_view text_;
    std::shared_ptr<const LoadedDescription> loaded_;
};

/// Those of the languages that are compiled into the program.
[[nodiscard]] std::vector<Description> built_in_descriptions();

/// What holds for all languages, from common.conventions.
[[nodiscard]] Description common_conventions();

/// Each is built in, and throws UsageError if there is none.
[[nodiscard]] Description description_of(std::string_view language);
[[nodiscard]] const TSLanguage* grammar_named(std::string_view name);

}  // namespace clonewheel::parsers
