#include "plugin/engine/gates/markers.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/error.hpp"
#include "plugin/engine/workspace/indexed_text.hpp"

namespace clonewheel::engine {
namespace {

constexpr std::string_view kMarker = "clonewheel:ignore";

std::set<std::uint32_t> silenced_lines(const Workspace& workspace, FileId file) try {
    if (!workspace.corpus()[file].has_spellings()) return {};
    const IndexedText text(workspace.text(file));
    const Layout& layout = workspace.corpus()[file].code().layout;
    std::set<std::uint32_t> lines;
    const std::string_view all = text.all();
    std::vector<Extent> tokens;
    for (std::size_t at = all.find(kMarker); at != all.npos; at = all.find(kMarker, at + 1)) {
        if (tokens.empty()) tokens = layout.extents({0, layout.size()});
        const std::uint32_t line = text.line_at(at);
        const auto next = std::ranges::partition_point(
            tokens, [&](const Extent& token) { return text.offset(token.end) <= at; });
        if (next != tokens.end() && text.offset(next->start) <= at) continue;  // it is in a string
        const bool has_code = (next != tokens.begin() && next[-1].end.line == line) ||
                              (next != tokens.end() && next->start.line == line);
        lines.insert(has_code ? line : line + 1);
    }
    return lines;
} catch (const IoError&) {
    return {};  // it has changed since it was read
}

}  // namespace

void drop_silenced(const Workspace& workspace, std::vector<clones::Bug>& bugs) {
    std::map<FileId, std::set<std::uint32_t>> silenced;
    std::erase_if(bugs, [&](const clones::Bug& bug) {
        const SourceFile& file = workspace.corpus()[bug.place.file];
        const auto [lines, is_first] = silenced.try_emplace(bug.place.file);
        if (is_first) lines->second = silenced_lines(workspace, bug.place.file);
        return lines->second.contains(file.code().layout[bug.place.tokens.begin].start.line);
    });
}

}  // namespace clonewheel::engine
