// The views of the current finding and the pictures of the whole list share one place, as tabs. They all
// follow the browser, and are connected to it here, so that the panel need not know each of them.
#pragma once

#include <QTabWidget>
#include <array>

#include "gui/panel/code/compare_view.hpp"
#include "gui/panel/lists/browser.hpp"
#include "gui/panel/lists/copies_view.hpp"
#include "gui/panel/pictures/picture_view.hpp"

namespace clonewheel::gui {

class ViewTabs : public QTabWidget {
    Q_OBJECT

public:
    enum Tab : std::uint8_t { kCode, kAllCopies, kSharedCode, kTreemap, kDotPlot, kSkipped };

    /// Some code that is shown, and the results that it is from.
    struct ShownCode {
        SharedResults results;
        const CodeView* view = nullptr;
    };

    ViewTabs(Browser& browser, CompareView& compare, QWidget* parent);

    void show_skipped(const SharedResults& scan);
    void reset_zoom();
    /// Asks for a file, and saves the current picture in it.
    void save_picture();

    [[nodiscard]] bool shows_picture() const;
    /// The code of All Copies if that is shown, or else the side of the comparison that had the focus last.
    [[nodiscard]] ShownCode active_code() const;

Q_SIGNALS:
    void picked(const clonewheel::gui::Scope& scope);
    void informed(const QString& message);
    void failed(const QString& message);

private:
    void add_pictures();
    void show_class(const SharedResults& results, const clones::CloneClass* clone);
    void show_current();

    Browser& browser_;
    CompareView& compare_;
    CopiesView* copies_;
    std::array<PictureView*, 3> pictures_{};
    SkippedTable skipped_;
};

}  // namespace clonewheel::gui
