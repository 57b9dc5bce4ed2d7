// A scan may find a great many clone classes, and the UI thread must not stall on listing them. So these
// table models make a cell only when a view asks for it.
#pragma once

#include <QAbstractTableModel>
#include <QStringList>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "gui/panel/model/filter.hpp"
#include "gui/panel/model/side_by_side.hpp"

namespace clonewheel::gui {

struct Cell {
    QString text;
    QString tip;            ///< if it is not the text
    bool is_alarm = false;  ///< of a forgotten rename or a likely bug
    double bar = 0;         ///< how much of the cell a bar behind the text fills
};

struct ColumnHeader {
    QString title;
    bool is_number = false;
    QString tip;
};

/// A row that spans all columns, above the rows of its group.
struct Heading {
    QString title;
    QString note;
    bool is_open = false;
};

[[nodiscard]] QString explain(const Results& results, const clones::ForgottenRename& forgotten);

class Table : public QAbstractTableModel {
public:
    static constexpr int kAlarmRole = Qt::UserRole;
    static constexpr int kBarRole = Qt::UserRole + 1;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    /// Nothing for an ordinary row.
    [[nodiscard]] virtual std::optional<Heading> heading(int /*row*/) const { return std::nullopt; }

protected:
    explicit Table(std::vector<ColumnHeader> headers) : headers_(std::move(headers)) {}

    /// Calls `change`, which returns how many rows there are now.
    void refill(const std::function<std::size_t()>& change);
    /// Only within refill().
    void set_headers(std::vector<ColumnHeader> headers) { headers_ = std::move(headers); }

private:
    [[nodiscard]] virtual Cell cell(int row, int column) const = 0;

    std::vector<ColumnHeader> headers_;
    int rows_ = 0;
};

class OccurrenceTable : public Table {
public:
    enum Field : std::uint8_t { kLeft, kRight, kPlace, kFunction };

    OccurrenceTable();
    /// Null empties it.
    void fill(SharedResults results, const Entry& entry);
    /// Puts an occurrence on one side; if it was on the other, the two change places.
    void choose(int side, std::uint32_t occurrence);

    [[nodiscard]] const Entry& entry() const { return entry_; }

private:
    [[nodiscard]] Cell cell(int row, int column) const override;

    SharedResults results_;
    Entry entry_;
};

class BugTable : public Table {
public:
    enum Field : std::uint8_t { kConfidence, kClaim, kPlace };

    [[nodiscard]] static Cell cell_of(const Results& results, const clones::Bug& bug, Field field);

    BugTable();
    /// `bugs` are among the results'.
    void fill(SharedResults results, std::vector<const clones::Bug*> bugs);

    [[nodiscard]] const SharedResults& results() const { return results_; }
    [[nodiscard]] const std::vector<const clones::Bug*>& bugs() const { return bugs_; }

private:
    [[nodiscard]] Cell cell(int row, int column) const override;

    SharedResults results_;
    std::vector<const clones::Bug*> bugs_;
};

class DifferenceTable : public Table {
public:
    enum Field : std::uint8_t { kLeft, kRight, kUses };

    DifferenceTable();
    /// Null empties it.
    void fill(std::shared_ptr<const SideBySide> side_by_side);

    [[nodiscard]] const Difference& difference(int row) const { return side_by_side_->differences[row]; }

private:
    [[nodiscard]] Cell cell(int row, int column) const override;

    std::shared_ptr<const SideBySide> side_by_side_;
};

class SkippedTable : public Table {
public:
    SkippedTable();
    void fill(const SharedResults& results);

    /// A row may stand for many.
    [[nodiscard]] std::uint64_t file_count() const { return file_count_; }

private:
    [[nodiscard]] Cell cell(int row, int column) const override;

    std::vector<SkippedFile> files_;  ///< starts with a pattern for each language that is not read
    std::uint64_t file_count_ = 0;
};

}  // namespace clonewheel::gui
