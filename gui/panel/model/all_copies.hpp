// Twenty copies cannot be read two at a time. Whoever would replace them by one function needs their code
// once, and for each place where they differ what every copy has there: those are the function's parameters.
#pragma once

#include <memory>
#include <vector>

#include "gui/panel/model/tables.hpp"
#include "plugin/reports/content/variations.hpp"

namespace clonewheel::gui {

struct AllCopies {
    SharedResults results;
    const clones::CloneClass* clone = nullptr;
    std::vector<reports::Variation> variations;
    /// The first occurrence alone, on the left. It has a numbered difference for each variation.
    std::shared_ptr<const SideBySide> code;
};

/// `clone` is one of the results'.
[[nodiscard]] AllCopies all_copies_of(SharedResults results, const clones::CloneClass& clone);

/// A row for each copy, headed by its place, and a column for each variation.
class CopyTable : public Table {
public:
    CopyTable() : Table({}) {}
    void fill(AllCopies copies);

    [[nodiscard]] const AllCopies& copies() const { return copies_; }
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    [[nodiscard]] Cell cell(int row, int column) const override;

    AllCopies copies_;
};

}  // namespace clonewheel::gui
