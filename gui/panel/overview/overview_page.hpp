// A list of a thousand classes does not say where to begin, so the panel opens on this page. It only says
// where the user wants to go; the panel takes them there.
#pragma once

#include <QScrollArea>
#include <array>

#include "gui/panel/model/background_worker.hpp"
#include "gui/panel/overview/section_card.hpp"

class QGridLayout;

namespace clonewheel::gui {

class OverviewPage : public QScrollArea {
public:
    OverviewPage(const std::function<void(const Destination&)>& follow, QWidget* parent);

    /// They are summed up in the background, once the page can be seen.
    void show_results(SharedResults results);

protected:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void prepare();
    void present(OverviewText text);

    SharedResults unseen_;  ///< null once the page is being made for them
    Destination start_destination_;
    QLabel* headline_;
    QLabel* totals_;
    QPushButton* start_;
    QLabel* not_read_;
    QPushButton* skipped_;
    QGridLayout* grid_;
    std::array<SectionCard*, kSectionCount> cards_{};
    BackgroundWorker worker_{this};
};

}  // namespace clonewheel::gui
