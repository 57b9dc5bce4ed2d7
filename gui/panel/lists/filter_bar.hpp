// A large scan has more clone classes than anyone can read. This bar lets the user narrow the list without
// scanning again, and gives its state as a plain Filter that a background thread can use.
#pragma once

#include <QWidget>
#include <optional>

#include "gui/panel/model/filter.hpp"

class QCheckBox;
class QComboBox;
class QLineEdit;
class QPushButton;
class QSpinBox;

namespace clonewheel::gui {

class FilterBar : public QWidget {
    Q_OBJECT

public:
    explicit FilterBar(QWidget* parent = nullptr);

    [[nodiscard]] Filter filter() const;
    /// Offers the languages of a scan, and "Only new" if it can tell. Clears the scope, which refers to
    /// the previous scan. Emits no signal.
    void adapt_to(const Results& scan);
    void set_scope(std::optional<PictureSelection> scope);
    /// Returns whether there was anything to clear.
    bool clear();

Q_SIGNALS:
    void changed();
    /// The user has pressed Enter in the path.
    void finished();

private:
    QLineEdit* path_;
    QSpinBox* min_tokens_;
    QComboBox* role_;
    QComboBox* display_kind_;
    QComboBox* language_;
    QCheckBox* only_new_;
    QPushButton* scope_button_;
    std::optional<PictureSelection> scope_;
};

}  // namespace clonewheel::gui
