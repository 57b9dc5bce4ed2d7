// The view of a whole class: its code once, beside a table of what each copy has where they differ. That
// reads the file of every copy, so it is done in the background, and only while the view can be seen.
#pragma once

#include <QSplitter>

#include "gui/panel/code/code_view.hpp"
#include "gui/panel/lists/table_view.hpp"
#include "gui/panel/model/all_copies.hpp"
#include "gui/panel/model/background_worker.hpp"

class QLabel;

namespace clonewheel::gui {

class CopiesView : public QSplitter {
    Q_OBJECT

public:
    explicit CopiesView(QWidget* parent);

    /// `clone` is one of the results', or null to empty the view.
    void show_class(SharedResults results, const clones::CloneClass* clone);

    /// Those of what is shown now; null if nothing is.
    [[nodiscard]] const SharedResults& results() const { return table_.copies().results; }
    [[nodiscard]] CodeView& code() const { return *code_; }

Q_SIGNALS:
    /// The user wants to edit this copy.
    void opened(const clonewheel::gui::SharedResults& results,
                const clonewheel::clones::Occurrence& occurrence);
    void failed(const QString& message);

protected:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void add_part(QLabel* title, QWidget* content);
    void prepare();
    void present(AllCopies copies);
    void fit_columns();

    SharedResults results_;
    const clones::CloneClass* clone_ = nullptr;
    CopyTable table_;
    QLabel* code_title_;
    QLabel* table_title_;
    CodeView* code_;
    TableView* view_;
    BackgroundWorker worker_{this};
};

}  // namespace clonewheel::gui
