// Tests, generated code and what is accepted would bury the classes that need work, yet nothing may be hidden
// without a trace. This bar above the lists counts what each category holds, and shows it at one click.
#pragma once

#include <QWidget>
#include <array>

#include "gui/panel/model/grouping.hpp"

class QAction;
class QBoxLayout;
class QComboBox;
class QTabBar;

namespace clonewheel::gui {

/// Chooses between classes and bugs, the category, and the grouping.
class ListBar : public QWidget {
    Q_OBJECT

public:
    /// `filter_bar` goes at its end, or below it where the panel is narrow.
    ListBar(QWidget* filter_bar, QWidget* parent);

    [[nodiscard]] bool shows_bugs() const;
    [[nodiscard]] Category category() const { return category_; }
    [[nodiscard]] Grouping grouping() const;
    void set_shows_bugs(bool shows_bugs);
    void set_category(Category category);
    void set_grouping(Grouping grouping);
    /// These go to the next that is offered, and from the last to the first.
    void step_category();
    void step_grouping();

    /// Offers the categories that hold something or are current, and the bugs if they were looked for.
    void show_counts(const CategoryCounts& counts, bool has_bugs);

Q_SIGNALS:
    /// The category or the grouping has.
    void changed();
    /// Between classes and bugs.
    void switched();

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void relabel();

    QBoxLayout* halves_;
    QTabBar* tabs_;
    QComboBox* grouping_;
    std::array<QAction*, kCategoryCount> actions_{};
    Category category_ = Category::Product;
    CategoryCounts counts_{};
};

}  // namespace clonewheel::gui
