#include "parsers/user_languages/data_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <sstream>
#include <vector>

#include "base/did_you_mean.hpp"
#include "base/error.hpp"
#include "base/sorted.hpp"
#include "parsers/files/text/lines.hpp"
#include "parsers/languages/description.hpp"

namespace clonewheel::parsers {
namespace {

using Words = std::vector<std::string>;

/// Each key is there because some built-in language needs it.
Words known_keys() {
    Words keys;
    for (const Description& description : built_in_descriptions()) {
        for (std::string_view rest = description.text(); !rest.empty();) {
            const std::string_view line = files::take_line(rest);
            if (!line.empty() && !line.starts_with('#')) keys.emplace_back(line.substr(0, line.find(' ')));
        }
    }
    sort_unique(keys);
    return keys;
}

void check_words(std::string_view key, const Words& words) {
    const auto demand = [&](bool holds, std::string_view wanted) {
        if (!holds) throw UsageError(fmt::format("`{}` takes {}", key, wanted));
    };
    demand(!words.empty(), "at least one word");
    if (key == "precedence") {
        demand(words[0].size() <= 2 && words[0].find_first_not_of("0123456789") == std::string::npos,
               "a number below 100 first");
    }
    if (key == "extensions" || key == "grammars") {
        const char* wrong = key == "grammars" ? ",;\"'./-" : ",;\"'/";
        demand(std::ranges::all_of(
                   words, [&](const std::string& word) { return word.find_first_of(wrong) == word.npos; }),
               key == "grammars" ? "names such as c_sharp, and no files" : "words without commas or quotes");
    }
    if (key == "evidence") demand(words[0] == "spellings" || words[0] == "text", "`spellings` or `text`");
    if (key == "block_comment" || key == "stand_ins" || key == "template_tags" || key == "template_comments")
        demand(words.size() % 2 == 0, "pairs of words");
}

std::string normalized_line(std::string_view line, const Words& keys) {
    const std::size_t equals = line.find('=');
    if (equals == line.npos) throw UsageError("a line must be `key = words`, or start with #");
    const std::string_view key = files::trimmed(line.substr(0, equals));
    if (!std::ranges::binary_search(keys, key))
        throw UsageError(fmt::format("there is no key '{}'{}", key, did_you_mean(key, keys)));
    std::istringstream rest{std::string(line.substr(equals + 1))};
    Words words(std::istream_iterator<std::string>{rest}, {});
    check_words(key, words);
    if (key == "extensions") {
        for (std::string& word : words) word = lower_case(word.substr(word.rfind('.') + 1));
    }
    return fmt::format("{} = {}\n", key, fmt::join(words, " "));
}

}  // namespace

std::string normalized_data_file(const std::filesystem::path& file, std::string_view text) {
    const Words keys = known_keys();
    std::string normalized;
    for (std::size_t number = 1; !text.empty(); ++number) {
        const std::string_view line = files::trimmed(files::take_line(text));
        try {
            if (!line.empty() && !line.starts_with('#')) normalized += normalized_line(line, keys);
        } catch (const UsageError& error) {
            throw UsageError(fmt::format("{}:{}: {}", file.native(), number, error.what()));
        }
    }
    return normalized;
}

}  // namespace clonewheel::parsers
