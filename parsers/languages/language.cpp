#include "parsers/languages/language.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "parsers/languages/description.hpp"

namespace clonewheel::parsers {
namespace {

std::vector<std::string> strings(const std::vector<std::string_view>& words) {
    return {words.begin(), words.end()};
}

const Language* language_with(std::vector<std::string> Language::* list, std::string_view word) {
    for (const Language& language : languages()) {
        if (std::ranges::count(language.*list, word) > 0) return &language;
    }
    return nullptr;
}

/// Takes the next word off a command line.
std::string_view take_word(std::string_view& line) {
    constexpr std::string_view kSpaces = " \t\r\n";
    line.remove_prefix(std::min(line.find_first_not_of(kSpaces), line.size()));
    const std::string_view word = line.substr(0, line.find_first_of(kSpaces));
    line.remove_prefix(word.size());
    return word;
}

std::string_view file_name(std::string_view path) {
    return path.substr(path.rfind('/') + 1);
}

/// The program that `env` runs, given its arguments.
std::string_view program_of_env(std::string_view arguments) {
    for (;;) {
        std::string_view word = take_word(arguments);
        if (word.starts_with("-S") && word.size() > 2) word.remove_prefix(2);
        if (word == "-u" || word == "-C") take_word(arguments);
        if (!word.starts_with('-') && word.find('=') == std::string_view::npos) return file_name(word);
    }
}

}  // namespace

std::span<const Language> languages() {
    static const std::vector<Language> all = [] {
        std::vector<Language> list;
        for (const Description& description : descriptions()) {
            list.push_back({std::string(description.name()), std::string(description.word("title")),
                            std::string(description.word("group")), strings(description.own("extensions")),
                            strings(description.own("interpreters"))});
        }
        return list;
    }();
    return all;
}

const Language* language_named(std::string_view name) {
    const std::string wanted = lower_case(name);
    for (const Language& language : languages()) {
        if (language.name == wanted || lower_case(language.title) == wanted) return &language;
    }
    return nullptr;
}

const Language* language_of_extension(std::string_view extension) {
    return language_with(&Language::extensions, lower_case(extension));
}

const Language* language_of_shebang(std::string_view first_line) {
    if (!first_line.starts_with("#!")) return nullptr;
    std::string_view line = first_line.substr(2, first_line.find('\n') - 2);
    std::string_view program = file_name(take_word(line));
    if (program == "env" || program == "busybox") program = program_of_env(line);
    return language_with(&Language::interpreters, program.substr(0, program.find_first_of("0123456789")));
}

}  // namespace clonewheel::parsers
