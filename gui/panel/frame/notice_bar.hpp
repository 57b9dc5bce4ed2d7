// Errors and notes come from background work at any moment. They appear in a bar because a dialog would
// interrupt the user.
#pragma once

#include <QWidget>
#include <functional>

class QLabel;
class QPushButton;

namespace clonewheel::gui {

/// A message across the top, which unlike a dialog lets the user go on. A new one replaces the last.
class NoticeBar : public QWidget {
    Q_OBJECT

public:
    NoticeBar(const QString& name, QWidget* parent);

    /// With a button, if `offer` is its text.
    void inform(const QString& message, const QString& offer = {}, std::function<void()> accept = {});
    void warn(const QString& message);
    /// For a notice that stays for as long as it is true.
    void remove_close_button();

    /// Empty while it is hidden.
    [[nodiscard]] QString message() const;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* label_;
    QPushButton* offer_;
    QPushButton* close_;
    std::function<void()> accept_;
    bool is_warning_ = false;
};

}  // namespace clonewheel::gui
