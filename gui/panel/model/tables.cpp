#include "gui/panel/model/tables.hpp"

#include "gui/panel/model/display_text.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/warnings.hpp"

namespace clonewheel::gui {

QString explain(const Results& results, const clones::ForgottenRename& forgotten) {
    return results.file_tree().place({forgotten.file, {forgotten.token, forgotten.token + 1}}) + " has " +
           readable(forgotten.found) + " where " + readable(forgotten.expected) + " was probably meant";
}

int Table::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : rows_;
}

int Table::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(headers_.size());
}

QVariant Table::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) return {};
    switch (role) {
    case Qt::DisplayRole:
        return cell(index.row(), index.column()).text;
    case Qt::ToolTipRole: {
        const Cell shown = cell(index.row(), index.column());
        const QString tip = shown.tip.isEmpty() ? shown.text : shown.tip;
        return tip.isEmpty() ? tip : plain_tip(tip);
    }
    case Qt::TextAlignmentRole:
        return headerData(index.column(), Qt::Horizontal, role);
    case kAlarmRole:
        return cell(index.row(), index.column()).is_alarm;
    case kBarRole:
        return cell(index.row(), index.column()).bar;
    default:
        return {};
    }
}

QVariant Table::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation != Qt::Horizontal) return {};
    if (section < 0 || section >= columnCount()) return {};
    const ColumnHeader& header = headers_[section];
    if (role == Qt::ToolTipRole && !header.tip.isEmpty()) return plain_tip(header.tip);
    if (role == Qt::DisplayRole) return header.is_number ? header.title + "  " : header.title;
    if (role == Qt::InitialSortOrderRole && header.is_number && section > 0) return Qt::DescendingOrder;
    if (role != Qt::TextAlignmentRole) return {};
    return static_cast<int>((header.is_number ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter);
}

void Table::refill(const std::function<std::size_t()>& change) {
    beginResetModel();
    rows_ = static_cast<int>(change());
    endResetModel();
}

OccurrenceTable::OccurrenceTable() : Table({{"Left"}, {"Right"}, {"Occurrence"}, {"Function"}}) {}

void OccurrenceTable::fill(SharedResults results, const Entry& entry) {
    refill([&] {
        results_ = std::move(results);
        entry_ = entry;
        return results_ ? results_->findings.classes[entry.rank].occurrences.size() : 0;
    });
}

void OccurrenceTable::choose(int side, std::uint32_t occurrence) {
    OccurrencePair& choice = entry_.choice;
    if (choice[1 - side] == occurrence) choice[1 - side] = choice[side];
    choice[side] = occurrence;
    Q_EMIT dataChanged(index(0, kLeft), index(rowCount() - 1, kRight));
}

Cell OccurrenceTable::cell(int row, int column) const {
    if (column == kLeft || column == kRight) {
        const bool is_chosen = entry_.choice[column] == static_cast<std::uint32_t>(row);
        return {is_chosen ? "◉" : "○",
                column == kLeft ? "Show on the left (Left arrow)" : "Show on the right (Right arrow)"};
    }
    const clones::CloneClass& clone = results_->findings.classes[entry_.rank];
    const clones::Occurrence& occurrence = clone.occurrences[row];
    if (column == kFunction) return {readable(clones::FunctionNames(results_->corpus()).of(occurrence).name)};
    const bool tells_new = results_->is_comparison() || clone.new_copies.size() < clone.occurrences.size();
    const QString place =
        (tells_new && clone.has_new(occurrence) ? "new: " : "") + results_->file_tree().place(occurrence);
    const clones::ForgottenRename* forgotten = forgotten_rename_in(clone, occurrence);
    return forgotten != nullptr ? Cell{"⚠ " + place, explain(*results_, *forgotten), true} : Cell{place};
}

BugTable::BugTable() : Table({{"Confidence"}, {"Bug"}, {"Place"}}) {}

void BugTable::fill(SharedResults results, std::vector<const clones::Bug*> bugs) {
    refill([&] {
        results_ = std::move(results);
        bugs_ = std::move(bugs);
        return bugs_.size();
    });
}

Cell BugTable::cell(int row, int column) const {
    return cell_of(*results_, *bugs_[row], static_cast<Field>(column));
}

Cell BugTable::cell_of(const Results& results, const clones::Bug& bug, Field field) {
    if (field == kPlace) return {results.file_tree().place(bug.place)};
    if (field == kClaim) {
        return {QString::fromStdString(reports::claim_of(bug)),
                QString::fromStdString(reports::message_of(results.corpus(), bug))};
    }
    const QString tip = readable(std::string(reports::title_of(bug.rule)) + ' ' + reports::hex_id(bug.id) +
                                 (bug.reason.empty() ? "" : ", accepted: " + bug.reason));
    if (bug.is_accepted) return {"Accepted", tip};
    return bug.confidence == clones::Confidence::Likely ? Cell{"⚠ Likely", tip, true} : Cell{"Possible", tip};
}

DifferenceTable::DifferenceTable() : Table({{"On the left"}, {"On the right"}, {"Uses", true}}) {}

void DifferenceTable::fill(std::shared_ptr<const SideBySide> side_by_side) {
    refill([&] {
        side_by_side_ = std::move(side_by_side);
        return side_by_side_ ? side_by_side_->differences.size() : 0;
    });
}

Cell DifferenceTable::cell(int row, int column) const {
    const Difference& shown = difference(row);
    const bool is_bug = shown.mark == Mark::Bug;
    if (column == kUses) return {(is_bug ? "⚠ " : "") + with_commas(shown.uses), describe(shown), is_bug};
    return {shown.texts[column], describe(shown)};
}

SkippedTable::SkippedTable() : Table({{"Reason"}, {"Skipped file"}}) {}

void SkippedTable::fill(const SharedResults& results) {
    const Corpus& corpus = results->corpus();
    refill([&] {
        files_.clear();
        file_count_ = corpus.skipped.size();
        for (const auto& [extension, count] : reports::most_unread_first(corpus)) {
            files_.push_back(
                {"*." + extension, reports::counted(count, "file") + " in a language that is not read"});
            file_count_ += count;
        }
        files_.insert(files_.end(), corpus.skipped.begin(), corpus.skipped.end());
        return files_.size();
    });
}

Cell SkippedTable::cell(int row, int column) const {
    const SkippedFile& file = files_[row];
    return {readable(column == 0 ? file.reason : file.path)};
}

}  // namespace clonewheel::gui
