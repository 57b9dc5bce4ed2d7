#include "parsers/user_languages/user_languages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <mutex>
#include <sstream>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/languages/language.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"
#include "parsers/user_languages/data_file.hpp"
#include "parsers/user_languages/grammar_library.hpp"

namespace clonewheel::parsers {
namespace {

namespace fs = std::filesystem;

/// Archives store no longer one.
constexpr std::size_t kLongestName = 64;

void check_name(std::string_view name) {
    if (name.empty() || name.size() > kLongestName || name == "all" ||
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") != name.npos) {
        throw UsageError(
            fmt::format("'{}' cannot name a language; use small letters, digits, - and _", name));
    }
}

void check_kinds(const Description& description) {
    Vocabulary unused;
    const Rules rules(description, unused);
    if (rules.grammars.empty()) return;
    for (const std::string_view kind : rules.grammars.front().unknown_kinds()) {
        // A language that it is `like` may name kinds that only that one's grammar has.
        const bool is_own = description.text().find(fmt::format(" {} ", kind)) != std::string_view::npos ||
                            description.text().find(fmt::format(" {}\n", kind)) != std::string_view::npos;
        if (is_own && std::ranges::count(rules.grammars.back().unknown_kinds(), kind) > 0)
            throw UsageError(fmt::format("its grammar has no kind of node named {}", kind));
    }
}

void check(const Language& language) {
    check_name(language.name);
    check_name(language.group);
    const Description& description = language.description;
    if (language.extensions.empty() && language.interpreters.empty())
        throw UsageError("it lacks a line with `extensions`");
    const std::vector<std::string_view> lexers = description.all("lexer");
    const bool has_own_reader = !lexers.empty() && lexers.back() != "c" && lexers.back() != "objective-c";
    const bool needs_no_grammar =
        description.all("markup_words").empty() &&
        (language.is_notebook || !description.all("fences").empty() || has_own_reader);
    if (description.own("grammars").empty() && !needs_no_grammar)
        throw UsageError("it lacks a line with `grammars`");
    if (const auto superset = description.word("superset"); !superset.empty()) (void)description_of(superset);
    for (const Language& other : languages()) {
        if (other.group == language.group && other.evidence != language.evidence)
            throw UsageError(fmt::format("its `evidence` is not that of {}, of the same group", other.name));
    }
    check_kinds(description);
}

void load_language(const fs::path& file) {
    auto loaded = std::make_shared<LoadedDescription>();
    loaded->name = lower_case(file.stem().native());
    loaded->text = normalized_data_file(file, files::decode(read_file(file)));
    try {
        if (const Language* known = language_named(loaded->name)) {
            if (known->description.text() == loaded->text) return;
            throw UsageError(
                fmt::format("there is a language named {} already; rename the file", known->name));
        }
        const Description description(loaded);
        for (const std::string_view name : description.own("grammars")) {
            if (const TSLanguage* grammar = load_grammar(file.parent_path(), name))
                loaded->grammars.emplace(name, grammar);
        }
        Language language(description);
        check(language);
        add_language(std::move(language));
    } catch (const UsageError& error) {
        throw UsageError(fmt::format("{}: {}", file.native(), error.what()));
    }
}

}  // namespace

void load_languages(const fs::path& folder) {
    std::vector<fs::path> data_files;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
        // Hidden files are those of editors and of macOS.
        if (entry.path().extension() == ".lang" && !entry.path().filename().native().starts_with('.'))
            data_files.push_back(entry.path());
    }
    if (error)
        throw IoError(fmt::format("{}: cannot list its languages: {}", folder.native(), error.message()));
    if (data_files.empty()) throw UsageError(folder.native() + ": holds no .lang file");
    std::ranges::sort(data_files);

    static std::mutex loading;
    const std::scoped_lock lock(loading);
    std::ranges::for_each(data_files, load_language);
}

void load_languages_from_environment() {
    const char* list = std::getenv("CLONEWHEEL_LANGUAGES_FROM");
    std::istringstream folders(list == nullptr ? "" : list);
    for (std::string folder; std::getline(folders, folder, ':');) {
        if (folder.empty()) continue;
        // A relative path would lead into whatever project is scanned.
        if (!folder.starts_with('/'))
            throw UsageError(fmt::format("CLONEWHEEL_LANGUAGES_FROM: '{}' is no absolute path", folder));
        load_languages(folder);
    }
}

}  // namespace clonewheel::parsers
