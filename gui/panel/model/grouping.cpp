#include "gui/panel/model/grouping.hpp"

#include <algorithm>
#include <map>

#include "gui/panel/model/display_text.hpp"
#include "plugin/reports/content/describe.hpp"

namespace clonewheel::gui {
namespace {

QString folder_of(const QString& path) {
    return path.left(path.lastIndexOf('/') + 1);
}

QString group_title(const Results& results, Grouping grouping, const Entry& entry) {
    const clones::CloneClass& clone = results.findings.classes[entry.rank];
    if (grouping == Grouping::Role) return readable(reports::title_of(clone.role));
    const FileId left = clone.occurrences[entry.choice[0]].file;
    const FileId right = clone.occurrences[entry.choice[1]].file;
    if (grouping == Grouping::Folder) {
        const QString folder = folder_of(results.file_tree().path(left));
        return folder.isEmpty() ? "./" : folder;
    }
    const QString first = results.file_tree().path(std::min(left, right));
    const QString second = results.file_tree().path(std::max(left, right));
    if (left == right) return first + " ↔ itself";
    const QString folder = folder_of(first);
    return first + " ↔ " + (folder_of(second) == folder ? second.mid(folder.size()) : second);
}

}  // namespace

std::vector<ClassGroup> group_entries(const Results& results, Grouping grouping,
                                      std::vector<Entry>& entries) {
    if (grouping == Grouping::None) return {};
    struct Members {
        ClassGroup group;
        std::vector<Entry> entries;
    };
    std::vector<Members> all;
    std::map<QString, std::size_t> by_title;
    for (const Entry& entry : entries) {
        const auto [found, is_new] = by_title.try_emplace(group_title(results, grouping, entry), all.size());
        if (is_new) all.push_back({{found->first}, {}});
        all[found->second].entries.push_back(entry);
        all[found->second].group.saved_lines += results.findings.classes[entry.rank].saved_lines;
    }
    const auto role = [&](const Members& members) {
        return results.findings.classes[members.entries.front().rank].role;
    };
    std::ranges::stable_sort(all, [&](const Members& a, const Members& b) {
        return grouping == Grouping::Role ? role(a) < role(b) : a.group.saved_lines > b.group.saved_lines;
    });

    entries.clear();
    std::vector<ClassGroup> groups;
    for (Members& members : all) {
        members.group.begin = static_cast<int>(entries.size());
        entries.insert(entries.end(), members.entries.begin(), members.entries.end());
        members.group.end = static_cast<int>(entries.size());
        groups.push_back(std::move(members.group));
    }
    return groups;
}

}  // namespace clonewheel::gui
