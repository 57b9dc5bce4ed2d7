// A user judges a clone by reading two of its occurrences next to each other. Reading and aligning their
// files can be slow, so this view does it in the background, and then keeps its two sides in step.
#pragma once

#include <QWidget>
#include <array>
#include <functional>
#include <memory>

#include "gui/panel/code/code_view.hpp"
#include "gui/panel/model/background_worker.hpp"

class QLineEdit;

namespace clonewheel::gui {

/// Two occurrences side by side, which scroll as one.
class CompareView : public QWidget {
    Q_OBJECT

public:
    explicit CompareView(QWidget* parent = nullptr);

    /// What was shown stays until the new pair is ready. The same pair from newer results keeps the place.
    void compare(const SharedResults& results, const Entry& entry);
    /// `bug` is one of the results'.
    void compare_bug(const SharedResults& results, const clones::Bug* bug);
    void clear();

    /// What is shown now; null if nothing is.
    [[nodiscard]] const std::shared_ptr<const SideBySide>& side_by_side() const { return side_by_side_; }
    [[nodiscard]] const SharedResults& results() const { return results_; }
    /// The side that had the focus last.
    [[nodiscard]] CodeView& active() const { return *views_[active_]; }
    [[nodiscard]] CodeView& side(int index) const { return *views_[index]; }

    void highlight(int difference);
    void go_to_difference(int difference);
    /// Goes to the next row with a mark for 1, or to the previous one for -1. It wraps around at the ends.
    void step(int direction);

Q_SIGNALS:
    void side_by_side_changed();
    void pointed_at(int difference);
    void failed(const QString& message);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void prepare(const SharedResults& results, std::function<SideBySide(const Results&)> make);
    void present(SharedResults results, std::shared_ptr<const SideBySide> side_by_side);
    [[nodiscard]] bool shows_same(const Results& results, const SideBySide& other) const;
    void go_to_start();
    void go_to_row(int row);

    std::array<QLineEdit*, 2> titles_{};
    std::array<CodeView*, 2> views_{};
    int active_ = 0;
    bool is_unseen_ = false;
    int stepped_row_ = kNone;
    SharedResults results_;
    std::shared_ptr<const SideBySide> side_by_side_;
    BackgroundWorker worker_{this};
};

}  // namespace clonewheel::gui
