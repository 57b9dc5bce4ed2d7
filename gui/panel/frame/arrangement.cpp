#include "gui/panel/frame/arrangement.hpp"

#include <QSplitter>

#include "gui/panel/model/preferences.hpp"

namespace clonewheel::gui {
namespace {

/// A panel with fewer lines of text in its height, as under an editor, has the code beside the lists.
constexpr int kFlatBelowLines = 34;
/// A narrower one, as beside an editor, has the details of a finding below the list.
constexpr int kNarrowBelowDigits = 90;
constexpr std::array kSplitterNames{"main", "lists", "details"};

}  // namespace

QWidget* Arrangement::split(int depth, QWidget* first, QWidget* second) {
    auto* splitter = splitters_.at(depth) = new QSplitter;
    splitter->setObjectName(kSplitterNames.at(depth));
    splitter->addWidget(first);
    splitter->addWidget(second);
    for (const int part : {0, 1}) splitter->setStretchFactor(part, 1);
    return splitter;
}

void Arrangement::fit(const QWidget& panel) {
    const bool flat =
        panel.height() < kFlatBelowLines * panel.fontMetrics().height() && panel.width() > 2 * panel.height();
    if (is_flat_ != flat) arrange(flat);
    const bool is_narrow = panel.width() < kNarrowBelowDigits * panel.fontMetrics().horizontalAdvance('0');
    splitters_[1]->setOrientation(is_narrow ? Qt::Vertical : Qt::Horizontal);
}

void Arrangement::arrange(bool flat) {
    remember();
    is_flat_ = flat;
    splitters_[0]->setOrientation(flat ? Qt::Horizontal : Qt::Vertical);
    splitters_[2]->setOrientation(flat ? Qt::Vertical : Qt::Horizontal);
    const std::array thousandths = flat ? std::array{500, 620, 500} : std::array{330, 540, 560};
    const Preferences preferences;
    for (std::size_t index = 0; index < splitters_.size(); ++index) {
        QSplitter& splitter = *splitters_[index];
        if (splitter.restoreState(preferences.value(key_of(splitter)).toByteArray())) continue;
        splitter.setSizes({10 * thousandths[index], 10 * (1000 - thousandths[index])});
    }
}

void Arrangement::remember() const {
    if (!is_flat_) return;
    Preferences preferences;
    for (const QSplitter* splitter : splitters_)
        preferences.setValue(key_of(*splitter), splitter->saveState());
}

QString Arrangement::key_of(const QSplitter& splitter) const {
    return host_ + (is_flat_ == true ? "/flat-" : "/tall-") + splitter.objectName();
}

}  // namespace clonewheel::gui
