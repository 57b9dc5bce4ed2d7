#include "parsers/languages/language.hpp"

#include <algorithm>
#include <deque>
#include <mutex>
#include <utility>

#include "base/text.hpp"

namespace clonewheel::parsers {
namespace {

std::vector<std::string> strings(const std::vector<std::string_view>& words) {
    return {words.begin(), words.end()};
}

Evidence evidence_in(const Description& description) {
    const std::vector<std::string_view> words = description.all("evidence");
    return words.empty() ? Evidence::Shape : words.back() == "text" ? Evidence::Text : Evidence::Spellings;
}

struct Registry {
    Registry() {
        for (const Description& description : built_in_descriptions()) all.emplace_back(description);
    }

    std::mutex mutex;
    std::deque<Language> all;  ///< the user's first
};

Registry& registry() {
    static Registry only;
    return only;
}

const Language* first_language(const auto& is_wanted) {
    Registry& known = registry();
    const std::scoped_lock lock(known.mutex);
    const auto found = std::ranges::find_if(known.all, is_wanted);
    return found == known.all.end() ? nullptr : &*found;
}

const Language* language_with(std::vector<std::string> Language::* list, std::string_view word) {
    return first_language(
        [&](const Language& language) { return std::ranges::count(language.*list, word) > 0; });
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

Language::Language(Description data)
    : description(std::move(data)),
      name(description.name()),
      title(description.word("title", name)),
      group(description.word("group", name)),
      extensions(strings(description.own("extensions"))),
      interpreters(strings(description.own("interpreters"))),
      aliases(strings(description.own("aliases"))),
      needs_line_starts(strings(description.own("needs_line_starts"))),
      evidence(evidence_in(description)),
      is_read_on_request(!description.own("read_on_request").empty()),
      is_notebook(!description.all("cells").empty()) {}

bool Language::is_host() const {
    return is_notebook || !description.all("fences").empty() || !description.all("embedded").empty();
}

std::vector<std::reference_wrapper<const Language>> languages() {
    Registry& known = registry();
    const std::scoped_lock lock(known.mutex);
    std::vector<std::reference_wrapper<const Language>> all(known.all.begin(), known.all.end());
    std::ranges::sort(all, {}, &Language::name);
    return all;
}

void add_language(Language language) {
    Registry& known = registry();
    const std::scoped_lock lock(known.mutex);
    known.all.push_front(std::move(language));
}

const Language* language_named(std::string_view name) {
    const std::string wanted = lower_case(name);
    return first_language([&](const Language& language) {
        return language.name == wanted || lower_case(language.title) == wanted;
    });
}

const Language* language_labelled(std::string_view label) {
    std::string word = lower_case(file_name(label.substr(0, label.find(';'))));  // as in "text/x-python"
    if (word.starts_with("x-")) word.erase(0, 2);
    if (const Language* named = language_named(word)) return named;
    for (const auto list : {&Language::extensions, &Language::interpreters, &Language::aliases}) {
        if (const Language* listed = language_with(list, word)) return listed;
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
