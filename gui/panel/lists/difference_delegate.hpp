// A name in a table is found in the code by its colour, so both are drawn by the same function.
#pragma once

#include <QStyledItemDelegate>
#include <functional>

#include "gui/panel/model/side_by_side.hpp"

namespace clonewheel::gui {

/// Draws a name or a value as it looks in the code.
class DifferenceDelegate : public QStyledItemDelegate {
public:
    /// Is asked only about cells that have text.
    using Lookup = std::function<const Difference&(const QModelIndex&)>;

    DifferenceDelegate(Lookup difference_at, QObject* parent)
        : QStyledItemDelegate(parent), difference_at_(std::move(difference_at)) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override;

private:
    Lookup difference_at_;
};

}  // namespace clonewheel::gui
