// A large scan has more clone classes than anyone can read. This bar lets the user narrow the list without
// scanning again, and gives its state as a plain Filter that a background thread can use.
#pragma once

#include <QWidget>
#include <optional>

#include "gui/panel/model/filter.hpp"

class QComboBox;
class QLineEdit;
class QPushButton;
class QSpinBox;

namespace clonewheel::gui {

class FilterBar : public QWidget {
    Q_OBJECT

public:
    explicit FilterBar(QWidget* parent = nullptr);

    /// The category is no part of this bar, and has its default.
    [[nodiscard]] Filter filter() const;
    void set_filter(const Filter& filter);
    /// Offers the languages of a scan. Emits no signal.
    void adapt_to(const Results& scan);
    /// Disables what does not apply to bugs.
    void set_for_bugs(bool for_bugs);
    void set_scope(std::optional<Scope> scope);
    /// Returns whether there was anything to clear.
    bool clear();

Q_SIGNALS:
    void changed();
    /// The user has pressed Enter in the path.
    void finished();

private:
    void add_popup();
    void relabel();

    QLineEdit* path_;
    QSpinBox* min_tokens_;
    QComboBox* display_kind_;
    QComboBox* language_;
    QPushButton* scope_button_;
    QPushButton* more_button_;  ///< opens the size, the kind and the language
    std::optional<Scope> scope_;
};

}  // namespace clonewheel::gui
