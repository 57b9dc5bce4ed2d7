#include "gui/panel/lists/filter_bar.hpp"

#include <QBoxLayout>
#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/theme.hpp"

namespace clonewheel::gui {
namespace {

constexpr int kScopeColumns = 32;

QWidget* named(QWidget* widget, const QString& name) {
    widget->setObjectName(name);
    widget->setAccessibleName(name);
    return widget;
}

}  // namespace

FilterBar::FilterBar(QWidget* parent)
    : QWidget(parent),
      path_(new QLineEdit(this)),
      min_tokens_(new QSpinBox(this)),
      display_kind_(new QComboBox(this)),
      language_(new QComboBox(this)),
      scope_button_(new QPushButton(this)),
      more_button_(new QPushButton(this)) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->addWidget(named(scope_button_, "Scope"));
    row->addWidget(named(path_, "Path"), 1);
    row->addWidget(named(more_button_, "More filters"));
    add_popup();

    path_->setPlaceholderText("Filter by path: models *.py -tests");
    path_->setClearButtonEnabled(true);
    setFocusProxy(path_);
    min_tokens_->setRange(0, 99'999);
    min_tokens_->setSingleStep(50);
    min_tokens_->setSpecialValueText("Any size");
    min_tokens_->setSuffix("+ tokens");
    display_kind_->addItem("Any kind");
    for (const DisplayKind display_kind :
         {DisplayKind::Exact, DisplayKind::Renamed, DisplayKind::NearMiss, DisplayKind::ForgottenRename}) {
        display_kind_->addItem(title_of(display_kind));
    }
    language_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    language_->addItem("Any language");
    scope_button_->hide();
    relabel();

    connect(path_, &QLineEdit::textChanged, this, &FilterBar::changed);
    connect(this, &FilterBar::changed, this, &FilterBar::relabel);
    connect(path_, &QLineEdit::returnPressed, this, &FilterBar::finished);
    connect(min_tokens_, qOverload<int>(&QSpinBox::valueChanged), this, &FilterBar::changed);
    connect(display_kind_, &QComboBox::currentTextChanged, this, &FilterBar::changed);
    connect(language_, &QComboBox::currentTextChanged, this, &FilterBar::changed);
    connect(scope_button_, &QPushButton::clicked, this, [this] { set_scope(std::nullopt); });
}

void FilterBar::add_popup() {
    auto* popup = new QFrame(this, Qt::Popup);
    popup->setFrameShape(QFrame::StyledPanel);
    auto* form = new QFormLayout(popup);
    form->addRow("&Size", named(min_tokens_, "Size"));
    form->addRow("&Kind", named(display_kind_, "Kind"));
    form->addRow("&Language", named(language_, "Language"));
    connect(more_button_, &QPushButton::clicked, this, [this, popup] {
        popup->adjustSize();
        popup->move(more_button_->mapToGlobal(more_button_->rect().bottomRight()) -
                    QPoint(popup->width(), 0));
        popup->show();
        min_tokens_->setFocus();
    });
}

void FilterBar::relabel() {
    const int count = static_cast<int>(min_tokens_->value() > 0) +
                      static_cast<int>(display_kind_->currentIndex() > 0) +
                      static_cast<int>(language_->currentIndex() > 0);
    more_button_->setText(count == 0 ? "More ▾" : counted(count, "More Filter") + " ▾");
    more_button_->setFont(count == 0 ? font() : bold(font()));
    more_button_->setToolTip(plain_tip("Filter by size, kind and language"));
}

Filter FilterBar::filter() const {
    Filter filter{.path = path_->text(),
                  .min_tokens = static_cast<std::uint32_t>(min_tokens_->value()),
                  .language = language_->currentData().toString().toStdString(),
                  .scope = scope_};
    if (display_kind_->currentIndex() > 0)
        filter.display_kind = static_cast<DisplayKind>(display_kind_->currentIndex() - 1);
    return filter;
}

void FilterBar::adapt_to(const Results& scan) {
    const QSignalBlocker quiet(this);
    const QVariant chosen = language_->currentData();
    language_->clear();
    language_->addItem("Any language");
    for (const std::string& name : scan.project->languages) {
        language_->addItem(language_title(name), QString::fromStdString(name));
    }
    language_->setCurrentIndex(std::max(0, language_->findData(chosen)));
    relabel();
}

void FilterBar::set_filter(const Filter& filter) {
    {
        const QSignalBlocker quiet(this);
        path_->setText(filter.path);
        min_tokens_->setValue(static_cast<int>(filter.min_tokens));
        display_kind_->setCurrentIndex(filter.display_kind ? static_cast<int>(*filter.display_kind) + 1 : 0);
        const QString language = QString::fromStdString(filter.language);
        if (!language.isEmpty() && language_->findData(language) < 0)  // no scan has offered it yet
            language_->addItem(language_title(filter.language), language);
        language_->setCurrentIndex(std::max(0, language_->findData(language)));
    }
    set_scope(filter.scope);
}

void FilterBar::set_for_bugs(bool for_bugs) {
    display_kind_->setEnabled(!for_bugs);
}

void FilterBar::set_scope(std::optional<Scope> scope) {
    scope_ = std::move(scope);
    if (scope_) {
        QString label = fontMetrics().elidedText(scope_->label, Qt::ElideLeft,
                                                 kScopeColumns * fontMetrics().averageCharWidth());
        scope_button_->setText("✕  " + label.replace('&', "&&"));
        scope_button_->setToolTip(plain_tip("Only: " + scope_->label + "\nClick to show all again (Esc)"));
    }
    scope_button_->setVisible(scope_.has_value());
    Q_EMIT changed();
}

bool FilterBar::clear() {
    if (filter() == Filter()) return false;
    set_filter({});
    return true;
}

}  // namespace clonewheel::gui
