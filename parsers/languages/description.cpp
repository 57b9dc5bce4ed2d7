#include "parsers/languages/description.hpp"

#include <algorithm>
#include <string>

#include "base/error.hpp"

// The build lists every language's file and grammars in embedded_languages.inc, as calls of two macros.
#define CLONEWHEEL_LANGUAGE(name, text)
#define CLONEWHEEL_GRAMMAR(name) extern "C" const TSLanguage* tree_sitter_##name();
#include <embedded_languages.inc>
#undef CLONEWHEEL_GRAMMAR
#undef CLONEWHEEL_LANGUAGE

namespace clonewheel::parsers {
namespace {

using Words = std::vector<std::string_view>;

/// Takes all up to the next `separator` off the front of `text`.
std::string_view take_until(std::string_view& text, char separator) {
    const std::string_view front = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(front.size() + 1, text.size()));
    return front;
}

Words joined(const std::vector<Words>& lines) {
    Words words;
    for (const Words& line : lines) words.insert(words.end(), line.begin(), line.end());
    return words;
}

}  // namespace

std::vector<Words> Description::own_lines(std::string_view key) const {
    std::vector<Words> lines;
    for (std::string_view rest = text_; !rest.empty();) {
        std::string_view line = take_until(rest, '\n');
        if (!line.starts_with(key) || !line.substr(key.size()).starts_with(" = ")) continue;
        line.remove_prefix(key.size() + 3);
        for (Words& words = lines.emplace_back(); !line.empty();) words.push_back(take_until(line, ' '));
    }
    return lines;
}

std::vector<Words> Description::lines(std::string_view key) const {
    std::vector<Words> lines;
    for (const std::string_view like : own("like"))
        std::ranges::move(description_of(like).lines(key), std::back_inserter(lines));
    std::ranges::move(own_lines(key), std::back_inserter(lines));
    return lines;
}

Words Description::own(std::string_view key) const {
    return joined(own_lines(key));
}

Words Description::all(std::string_view key) const {
    return joined(lines(key));
}

std::string_view Description::word(std::string_view key, std::string_view otherwise) const {
    const auto words = own(key);
    return words.empty() ? otherwise : words.front();
}

const TSLanguage* Description::grammar(std::string_view name) const {
    return loaded_ && loaded_->grammars.contains(name) ? loaded_->grammars.find(name)->second
                                                       : grammar_named(name);
}

std::vector<Description> built_in_descriptions() {
    return {
#define CLONEWHEEL_LANGUAGE(name, text) {name, text},
#define CLONEWHEEL_GRAMMAR(name)
#include <embedded_languages.inc>
#undef CLONEWHEEL_GRAMMAR
#undef CLONEWHEEL_LANGUAGE
    };
}

Description common_conventions() {
    return {
        "common",
#include <embedded_conventions.inc>
    };
}

Description description_of(std::string_view language) {
    for (const Description& description : built_in_descriptions()) {
        if (description.name() == language) return description;
    }
    throw UsageError("there is no built-in language named " + std::string(language));
}

const TSLanguage* grammar_named(std::string_view name) {
#define CLONEWHEEL_LANGUAGE(name, text)
#define CLONEWHEEL_GRAMMAR(grammar) \
    if (name == #grammar) return tree_sitter_##grammar();
#include <embedded_languages.inc>
#undef CLONEWHEEL_GRAMMAR
#undef CLONEWHEEL_LANGUAGE
    throw UsageError("there is no grammar named " + std::string(name));
}

}  // namespace clonewheel::parsers
