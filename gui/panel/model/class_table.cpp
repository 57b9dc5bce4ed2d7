#include "gui/panel/model/class_table.hpp"

#include <algorithm>

#include "gui/panel/model/display_text.hpp"
#include "plugin/reports/content/describe.hpp"

namespace clonewheel::gui {
namespace {

Cell kind_cell(const Results& results, const clones::CloneClass& clone) {
    if (clone.is_accepted) return {"✓ " + (clone.reason.empty() ? "Accepted" : readable(clone.reason))};
    const DisplayKind display_kind = display_kind_of(clone);
    const QString novelty = results.is_new(clone) ? ", new" : "";
    if (display_kind == DisplayKind::ForgottenRename) {
        return {"⚠ " + title_of(display_kind) + novelty, explain(results, clone.forgotten_renames.front()),
                true};
    }
    if (display_kind == DisplayKind::NearMiss)
        return {readable(reports::likeness(clone)) + novelty, title_of(display_kind)};
    return {title_of(display_kind) + novelty};
}

}  // namespace

ClassTable::ClassTable()
    : Table({{"Rank", true, "The order in which the classes are worth reading; size is only a part of that"},
             {"Place"},
             {"Function"},
             {"Copies", true},
             {"Lines", true},
             {"Saves", true, "The lines that would go if one copy were left"},
             {"Kind"},
             {"Role"},
             {"Tokens", true},
             {"Language"}}) {}

void ClassTable::fill(SharedResults results, std::vector<Entry> entries, std::vector<ClassGroup> groups) {
    refill([&] {
        functions_.emplace(results->corpus());
        results_ = std::move(results);
        entries_ = std::move(entries);
        groups_ = std::move(groups);
        lay_out();
        return layout_.size();
    });
}

void ClassTable::set_open(int group, bool open) {
    refill([&] {
        open_titles_.erase(groups_[group].title);
        if (open) open_titles_.insert(groups_[group].title);
        lay_out();
        return layout_.size();
    });
}

void ClassTable::lay_out() {
    layout_.clear();
    const auto add_entries = [&](int begin, int end, int group) {
        for (int entry = begin; entry < end; ++entry) layout_.push_back({entry, group});
    };
    if (groups_.empty()) add_entries(0, static_cast<int>(entries_.size()), kNone);
    for (int group = 0; group < std::ssize(groups_); ++group) {
        layout_.push_back({groups_[group].begin, group, true});
        if (is_open(group)) add_entries(groups_[group].begin, groups_[group].end, group);
    }
}

int ClassTable::row_of(int entry) const {
    return static_cast<int>(std::ranges::upper_bound(layout_, entry, {}, &Row::entry) - layout_.begin()) - 1;
}

std::optional<Heading> ClassTable::heading(int row) const {
    if (!layout_[row].is_heading) return std::nullopt;
    const ClassGroup& group = groups_[layout_[row].group];
    return Heading{group.title,
                   counted(group.end - group.begin, "class", "classes") + ", saves " +
                       counted(group.saved_lines, "line"),
                   is_open(layout_[row].group)};
}

Cell ClassTable::cell(int row, int column) const {
    if (const std::optional<Heading> group = heading(row)) return {group->title + ": " + group->note};
    const Entry& entry = entries_[layout_[row].entry];
    const Corpus& corpus = results_->corpus();
    const clones::CloneClass& clone = class_of(layout_[row].entry);
    const clones::Occurrence& shown = clone.occurrences[entry.choice[0]];
    switch (static_cast<Column>(column)) {
    case Column::Rank:
        return {with_commas(entry.rank + 1), "Class " + readable(reports::hex_id(clone.id))};
    case Column::Function:
        return {functions_ ? readable(functions_->of(shown).name) : QString()};
    case Column::Place:
        return {results_->file_tree().place(shown)};
    case Column::Copies:
        return {with_commas(clone.occurrences.size())};
    case Column::Lines:
        return {with_commas(code_lines_of(corpus, shown))};
    case Column::Saves:
        return {with_commas(clone.saved_lines), "Merging the copies of class " +
                                                    readable(reports::short_id(clone.id)) + " saves " +
                                                    counted(clone.saved_lines, "line")};
    case Column::Kind:
        return kind_cell(*results_, clone);
    case Column::Role:
        return {title_of(clone.role)};
    case Column::Tokens:
        return {with_commas(clone.tokens)};
    case Column::Language:
        return {language_title(corpus.region_of(shown).language)};
    }
    return {};
}

}  // namespace clonewheel::gui
