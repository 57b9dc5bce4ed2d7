#include "gui/panel/overview/sections.hpp"

#include <algorithm>

#include "gui/panel/model/display_text.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/overview.hpp"
#include "plugin/reports/content/warnings.hpp"

namespace clonewheel::gui {
namespace {

/// Fewer copies are easily read two at a time.
constexpr std::size_t kManyCopies = 4;

Cell number_with_bar(std::uint64_t number, std::uint64_t most) {
    return {.text = with_commas(number),
            .bar = static_cast<double>(number) / static_cast<double>(std::max<std::uint64_t>(most, 1))};
}

std::string path_of(const Results& results, FileId file) {
    return results.corpus()[file].path;
}

Section saving_section(const Results& results, const reports::Overview& overview) {
    Section section{.title = "Merge these first: of the top ranks, they save most",
                    .headers = {{"Place"}, {"Function"}, {"Copies", true}, {"Lines saved", true}},
                    .if_empty = "No class is left to merge."};
    clones::FunctionNames functions(results.corpus());
    for (const clones::CloneClass* clone : overview.classes) {
        const clones::Occurrence& first = clone->occurrences.front();
        section.rows.push_back(
            {{{results.file_tree().place(first)},
              {readable(functions.of(first).name)},
              {with_commas(clone->occurrences.size())},
              number_with_bar(clone->saved_lines, overview.classes.front()->saved_lines)},
             ToClass{clone->id, path_of(results, first.file), clone->occurrences.size() >= kManyCopies}});
    }
    return section;
}

Section bug_section(const Results& results, const reports::Overview& overview) {
    Section section{.title = "Copy-paste bugs", .headers = {{"Confidence"}, {"Bug"}, {"Place"}}};
    if (!results.findings.bugs) {
        section.if_empty =
            "This scan did not look for the mistakes that copying leaves behind, "
            "such as a name that one copy forgot to change.";
        section.button = {"Look for Bugs", ToBugSearch{}};
        return section;
    }
    section.if_empty = results.findings.bugs->empty() ? "No bug was found." : "Every bug is accepted.";
    if (overview.bugs.empty()) return section;
    section.title = "Check " + readable(reports::bug_count_of(results.findings));
    section.button = {"List All Bugs", ToList{.category = Category::All, .of_bugs = true}};
    for (const clones::Bug* bug :
         std::span(overview.bugs).first(std::min(overview.bugs.size(), kMostSectionRows))) {
        SectionRow& row = section.rows.emplace_back();
        for (const auto field : {BugTable::kConfidence, BugTable::kClaim, BugTable::kPlace})
            row.cells.push_back(BugTable::cell_of(results, *bug, field));
        row.destination = ToBug{bug->id, path_of(results, bug->place.file)};
    }
    return section;
}

Scope scope_of(const Results& results, const reports::FolderShare& folder) {
    const QString below_root = results.file_tree().below_root(folder.path);
    Scope scope{folder.without_subfolders ? below_root + '*' : below_root.isEmpty() ? "./" : below_root};
    if (!folder.without_subfolders) {
        scope.here = {FileTree::area_of_folder(folder.path)};
        return scope;
    }
    for (std::uint32_t file = 0; file < results.corpus().files.size(); ++file) {
        if (folder.holds(results.corpus().files[file].path))
            scope.here.push_back(results.file_tree().area(FileId{file}));
    }
    return scope;
}

Section folder_section(const Results& results, const reports::Overview& overview) {
    Section section{.title = "Folders with most duplication",
                    .headers = {{"Folder"}, {"Classes", true}, {"Share", true}, {"Duplicated lines", true}},
                    .if_empty = "No folder has any."};
    for (const reports::FolderShare& folder : overview.folders) {
        const Scope scope = scope_of(results, folder);
        section.rows.push_back(
            {{{scope.label},
              {with_commas(folder.classes)},
              {readable(reports::percentage(folder.duplicated_lines, folder.lines))},
              number_with_bar(folder.duplicated_lines, overview.folders.front().duplicated_lines)},
             ToList{static_cast<Category>(overview.role), scope}});
    }
    return section;
}

Section role_section(const Results& results, const CategoryCounts& counts) {
    Section section{.title = "All the code",
                    .headers = {{"Role"}, {"Classes", true}, {"Lines", true}, {"Duplicated", true}}};
    const auto classes = [&](Category category) {
        return counts[static_cast<std::size_t>(category)].classes;
    };
    for (const Role role : kRoles) {
        const clones::RoleSummary& totals = results.findings.summary.roles[role];
        if (totals.lines == 0) continue;
        const Cell share{readable(reports::percentage(totals.duplicated_lines, totals.lines))};
        const auto category = static_cast<Category>(role);
        section.rows.push_back({{{readable(reports::title_of(role))},
                                 {with_commas(classes(category))},
                                 {with_commas(totals.lines)},
                                 share},
                                ToList{category}});
    }
    for (const Category category : {Category::New, Category::Accepted}) {
        if (classes(category) > 0)
            section.rows.push_back(
                {{{title_of(category)}, {with_commas(classes(category))}, {}, {}}, ToList{category}});
    }
    return section;
}

}  // namespace

OverviewText overview_text_of(const Results& results, Job& job) {
    const reports::Overview overview = reports::overview_of(results.corpus(), results.findings);
    const CategoryCounts counts = count_categories(results, {}, job);
    const auto category = static_cast<Category>(overview.role);
    const std::size_t open = counts[static_cast<std::size_t>(category)].classes;
    return {.headline = readable(overview.headline()),
            .totals = with_commas(overview.totals.duplicated_lines) + " of " +
                      counted(overview.totals.lines, "line") + ", in " +
                      counted(overview.totals.classes, "class", "classes") +
                      ". A class is all the copies of one piece of code: merge them, or accept them with a "
                      "reason. Click any row to see its code.",
            .start = open == 0
                         ? Button{"Show the Lists", ToList{Category::All}}
                         : Button{"Work Through " + counted(open, "Class", "Classes"), ToList{category}},
            .sections = {saving_section(results, overview), bug_section(results, overview),
                         folder_section(results, overview), role_section(results, counts)},
            .not_read = QString::fromStdString(overview.not_read)};
}

}  // namespace clonewheel::gui
