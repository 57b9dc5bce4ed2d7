// A bug is of use only with what to do about it. This view says why the current one is thought to be a bug,
// and shows its mend as a diff. It changes no file: its button only asks for that.
#pragma once

#include <QWidget>
#include <vector>

#include "gui/panel/model/background_worker.hpp"
#include "gui/panel/model/mend_diff.hpp"

class QLabel;
class QPlainTextEdit;
class QPushButton;

namespace clonewheel::gui {

class MendView : public QWidget {
    Q_OBJECT

public:
    explicit MendView(QWidget* parent);

    /// `bug` is one of the results', or null to empty the view.
    void show_bug(const SharedResults& results, const clones::Bug* bug);

Q_SIGNALS:
    void apply_requested();
    void accept_requested();

protected:
    void changeEvent(QEvent* event) override;

private:
    void show_diff();

    QLabel* claim_;
    QLabel* grounds_;
    QPlainTextEdit* diff_view_;
    QPushButton* apply_;
    QPushButton* accept_;
    std::vector<DiffLine> diff_;
    BackgroundWorker worker_{this};
};

}  // namespace clonewheel::gui
