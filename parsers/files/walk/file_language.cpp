#include "parsers/files/walk/file_language.hpp"

#include <algorithm>
#include <vector>

#include "base/text.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/files/text/lines.hpp"
#include "parsers/files/trees/file_tree.hpp"

namespace clonewheel::files {
namespace {

constexpr std::size_t kLongestShebang = 256;
/// Room for a licence before the first line of code.
constexpr std::size_t kLongestHeader = 16'384;
constexpr std::size_t kLongestReportHead = 1024;

/// Whatever its encoding, the ASCII in it comes out right.
std::string ascii_of(std::string_view head) {
    return decode(head, "WINDOWS-1252");
}

/// The user's extensions may hold dots, as "blade.php" does; the longest wins.
const parsers::Language* stated_language(std::string_view path, const Options& options) {
    const std::string name = lower_case(name_in(path));
    for (std::size_t dot = name.find('.'); dot != name.npos; dot = name.find('.', dot + 1)) {
        const auto given = options.extensions.find(name.substr(dot + 1));
        if (given != options.extensions.end()) return parsers::language_named(given->second);
    }
    return nullptr;
}

const parsers::Language* language_by_shebang(std::string_view head) {
    constexpr std::size_t kLongestBom = 4;
    if (head.substr(0, 2 * kLongestBom).find('#') == head.npos) return nullptr;
    const std::string text = ascii_of(head);
    std::string_view rest = text;
    return text.starts_with("#!") ? parsers::language_of_shebang(take_line(rest)) : nullptr;
}

bool has_needed_line(const parsers::Language& language, const HeadReader& head) {
    if (language.needs_line_starts.empty()) return true;
    const std::string text = ascii_of(head(kLongestHeader));
    for (std::string_view rest = text; !rest.empty();) {
        const std::string_view line = trimmed(take_line(rest));
        if (std::ranges::any_of(language.needs_line_starts,
                                [&](const std::string& start) { return line.starts_with(start); }))
            return true;
    }
    return text.empty();
}

}  // namespace

const parsers::Language* language_by_name(std::string_view path, const Options& options) {
    if (const parsers::Language* stated = stated_language(path, options)) return stated;
    const std::string_view name = name_in(path);
    const std::size_t dot = name.rfind('.');
    return dot == name.npos ? nullptr : parsers::language_of_extension(name.substr(dot + 1));
}

const parsers::Language* language_of(std::string_view path, const HeadReader& head, bool may_be_script,
                                     const Options& options) {
    const parsers::Language* language = language_by_name(path, options);
    if (language == nullptr) return may_be_script ? language_by_shebang(head(kLongestShebang)) : nullptr;
    return has_needed_line(*language, head) || stated_language(path, options) != nullptr ? language : nullptr;
}

const parsers::Language* language_of(std::string_view path, std::string_view bytes, const Options& options) {
    return language_of(
        path, [&](std::size_t size) { return std::string(bytes.substr(0, size)); }, true, options);
}

bool is_own_report(const parsers::Language& language, const HeadReader& head) {
    if (language.name != "html" && language.name != "markdown") return false;
    const std::string text = ascii_of(head(kLongestReportHead));
    return text.starts_with("## Clonewheel: ") ||
           (text.starts_with("<!doctype html>") &&
            text.find("<title>Clonewheel report</title>") != text.npos);
}

bool is_wanted(std::string_view language, const Options& options) {
    const auto lets_in = [&](const std::string& name) {
        return name == kAllLanguages || name == language || name + "-interface" == language;
    };
    if (!options.languages.empty()) return std::ranges::any_of(options.languages, lets_in);
    const parsers::Language* known = parsers::language_named(language);
    return known == nullptr || !known->is_read_on_request;
}

}  // namespace clonewheel::files
