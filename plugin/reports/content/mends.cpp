#include "plugin/reports/content/mends.hpp"

#include <algorithm>
#include <charconv>

#include "plugin/reports/content/places.hpp"
#include "plugin/reports/output/escape.hpp"

namespace clonewheel::reports {
namespace {

/// The first old line of the hunk with this header: "@@ -12,7 +12,8 @@". One without old lines names the line
/// before.
std::uint32_t first_line_of(std::string_view header) {
    constexpr std::string_view kStart = "@@ -";
    std::uint32_t line = 0;
    const char* end = header.data() + header.size();
    const std::string_view rest(std::from_chars(header.data() + kStart.size(), end, line).ptr, end);
    return rest.starts_with(",0 ") ? line + 1 : line;
}

}  // namespace

std::vector<Replacement> replacements_in(std::string_view patch) {
    std::vector<Replacement> replacements;
    std::uint32_t old_line = 0;  // 0 before the first hunk
    bool is_changing = false;
    while (!patch.empty()) {
        const std::string_view line = patch.substr(0, std::min(patch.find('\n'), patch.size() - 1) + 1);
        patch.remove_prefix(line.size());
        if (line.starts_with('\\') && is_changing) return {};
        const bool is_change = old_line != 0 && (line.starts_with('-') || line.starts_with('+'));
        if (is_change && !is_changing) replacements.push_back({{{old_line, 1}, {old_line, 1}}, ""});
        is_changing = is_change;
        if (line.starts_with("@@ -")) {
            old_line = first_line_of(line);
        } else if (is_change && line.starts_with('+')) {
            replacements.back().new_text += line.substr(1);
        } else if (old_line != 0) {
            ++old_line;
            if (is_change) replacements.back().old_text.end.line = old_line;
        }
    }
    return replacements;
}

std::vector<Replacement> mend_of(const Corpus& corpus, const clones::Bug& bug) {
    const SourceFile& file = corpus[bug.place.file];
    if (!has_true_columns(file)) return {};
    if (bug.expected.empty()) return replacements_in(bug.patch);
    // The dot of a member is no part of its token.
    return {{file.code().layout.extent(bug.place.tokens),
             bug.expected.substr(bug.expected.starts_with('.') ? 1 : 0)}};
}

std::string printable_patch(std::string_view patch) {
    constexpr std::string_view kLineEnd = "\r\n";
    std::string text;
    for (auto end = patch.find(kLineEnd); end != std::string_view::npos; end = patch.find(kLineEnd)) {
        text.append(printable_code(patch.substr(0, end))).append(kLineEnd);
        patch.remove_prefix(end + kLineEnd.size());
    }
    return text + printable_code(patch);
}

}  // namespace clonewheel::reports
