#include "parsers/files/patterns/rules.hpp"

#include "parsers/files/text/lines.hpp"

namespace clonewheel::files {
namespace {

/// A space that is quoted stays, as does any tab.
std::string_view without_trailing_spaces(std::string_view line) {
    std::size_t end = 0;
    for (std::size_t at = 0; at < line.size(); ++at) {
        if (line[at] == ' ') continue;
        if (line[at] == '\\') ++at;
        end = at + 1;
    }
    return line.substr(0, end);
}

}  // namespace

void Rules::add(std::string_view pattern) {
    const bool negated = pattern.starts_with('!');
    if (negated) pattern.remove_prefix(1);
    const bool folders_only = pattern.ends_with('/');
    if (folders_only) pattern.remove_suffix(1);
    const bool anchored = pattern.find('/') != std::string_view::npos;
    if (pattern.starts_with('/')) pattern.remove_prefix(1);
    if (!pattern.empty()) rules_.push_back({Glob(pattern, ignore_case_), negated, folders_only, anchored});
}

void Rules::add_lines(std::string_view text) {
    for (text = without_utf8_bom(text); !text.empty();) {
        std::string_view line = take_line(text);
        if (line.ends_with('\r')) line.remove_suffix(1);
        if (!line.starts_with('#')) add(without_trailing_spaces(line.substr(0, line.find('\0'))));
    }
}

std::optional<bool> Rules::verdict(std::string_view path, bool is_folder) const {
    const std::string_view name = path.substr(path.rfind('/') + 1);
    for (std::size_t i = rules_.size(); i-- > 0;) {
        const Rule& rule = rules_[i];
        if (rule.folders_only && !is_folder) continue;
        if (rule.glob.matches(rule.anchored ? path : name)) return !rule.negated;
    }
    return std::nullopt;
}

bool Rules::leave_out_file(std::string_view path) const {
    for (std::size_t end = path.find('/'); end != std::string_view::npos; end = path.find('/', end + 1)) {
        if (verdict(path.substr(0, end), true).value_or(false)) return true;
    }
    return verdict(path, false).value_or(false);
}

}  // namespace clonewheel::files
