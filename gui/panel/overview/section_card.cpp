#include "gui/panel/overview/section_card.hpp"

#include <QEvent>
#include <QGridLayout>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>

#include "gui/panel/theme.hpp"

namespace clonewheel::gui {

void SectionTable::fill(Section section) {
    refill([&] {
        section_ = std::move(section);
        set_headers(section_.headers);
        return section_.rows.size();
    });
}

SectionCard::SectionCard(const QString& name, std::initializer_list<int> widths,
                         const std::function<void(const Destination&)>& follow, QWidget* parent)
    : QFrame(parent),
      table_(widths.size()),
      title_(new QLabel(this)),
      button_(new QPushButton(this)),
      view_(new TableView(table_, name, widths, this)) {
    setFrameShape(StyledPanel);
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    title_->setTextFormat(Qt::PlainText);
    title_->setFont(heading_font(font(), 1.15));
    title_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    title_->setFixedHeight(button_->sizeHint().height());
    button_->setObjectName(name + " button");
    button_->setAutoDefault(true);  // so that Enter presses it

    view_->setFrameShape(NoFrame);
    view_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    view_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    view_->setFixedHeight(
        static_cast<int>(kMostSectionRows + 1) * view_->verticalHeader()->defaultSectionSize() + 4);
    view_->horizontalHeader()->setSectionsClickable(false);
    view_->viewport()->setCursor(Qt::PointingHandCursor);
    view_->installEventFilter(this);

    connect(button_, &QPushButton::clicked, this,
            [this, follow] { follow(table_.section().button.destination); });
    for (const auto chosen : {&TableView::clicked, &TableView::activated}) {
        connect(view_, chosen, this, [this, follow](const QModelIndex& index) {
            follow(table_.section().rows[index.row()].destination);
        });
    }

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(10, 6, 10, 4);
    grid->setVerticalSpacing(4);
    grid->addWidget(title_, 0, 0);
    grid->addWidget(button_, 0, 1);
    grid->addWidget(view_, 1, 0, 1, 2);
    grid->setColumnStretch(0, 1);
}

void SectionCard::fill(Section section) {
    const int row = view_->currentIndex().row();
    title_->setText(section.title);
    button_->setText(section.button.text);
    button_->setVisible(!section.button.text.isEmpty());
    view_->set_empty_text(section.if_empty);
    view_->horizontalHeader()->setVisible(!section.rows.empty());
    view_->setFocusPolicy(section.rows.empty() ? Qt::NoFocus : Qt::StrongFocus);
    table_.fill(std::move(section));
    if (view_->hasFocus()) view_->selectRow(std::min(row, table_.rowCount() - 1));
}

// A row is selected only while its table has the focus, so that the page shows where the focus is.
bool SectionCard::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::FocusIn) view_->selectRow(std::max(0, view_->currentIndex().row()));
    if (event->type() == QEvent::FocusOut) view_->clearSelection();
    return false;
}

}  // namespace clonewheel::gui
