#include "gui/panel/lists/filter_bar.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>

#include "gui/panel/model/display_text.hpp"

namespace clonewheel::gui {

FilterBar::FilterBar(QWidget* parent)
    : QWidget(parent),
      path_(new QLineEdit(this)),
      min_tokens_(new QSpinBox(this)),
      role_(new QComboBox(this)),
      display_kind_(new QComboBox(this)),
      language_(new QComboBox(this)),
      only_new_(new QCheckBox("Only new", this)),
      scope_button_(new QPushButton(this)) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    const auto add = [&](QWidget* widget, const QString& name) {
        widget->setObjectName(name);
        widget->setAccessibleName(name);
        row->addWidget(widget, widget == path_ ? 1 : 0);
    };
    add(path_, "Path");
    add(min_tokens_, "Size");
    add(role_, "Role");
    add(display_kind_, "Kind");
    add(language_, "Language");
    add(only_new_, "Only new");
    add(scope_button_, "Scope");

    path_->setPlaceholderText("Filter by path: models *.py -tests");
    path_->setClearButtonEnabled(true);
    setFocusProxy(path_);
    min_tokens_->setRange(0, 99'999);
    min_tokens_->setSingleStep(50);
    min_tokens_->setSpecialValueText("Any size");
    min_tokens_->setSuffix("+ tokens");
    role_->addItem("Any role");
    for (const Role role : kRoles) role_->addItem(title_of(role));
    display_kind_->addItem("Any kind");
    for (const DisplayKind display_kind :
         {DisplayKind::Exact, DisplayKind::Renamed, DisplayKind::NearMiss, DisplayKind::ForgottenRename}) {
        display_kind_->addItem(title_of(display_kind));
    }
    language_->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    only_new_->setToolTip("Hide the classes that are not new");
    only_new_->hide();
    scope_button_->hide();

    connect(path_, &QLineEdit::textChanged, this, &FilterBar::changed);
    connect(path_, &QLineEdit::returnPressed, this, &FilterBar::finished);
    connect(min_tokens_, qOverload<int>(&QSpinBox::valueChanged), this, &FilterBar::changed);
    connect(role_, &QComboBox::currentTextChanged, this, &FilterBar::changed);
    connect(display_kind_, &QComboBox::currentTextChanged, this, &FilterBar::changed);
    connect(language_, &QComboBox::currentTextChanged, this, &FilterBar::changed);
    connect(only_new_, &QCheckBox::toggled, this, &FilterBar::changed);
    connect(scope_button_, &QPushButton::clicked, this, [this] { set_scope(std::nullopt); });
}

Filter FilterBar::filter() const {
    Filter filter{.path = path_->text(),
                  .min_tokens = static_cast<std::uint32_t>(min_tokens_->value()),
                  .language = language_->currentData().toString().toStdString(),
                  .only_new = only_new_->isChecked(),
                  .scope = scope_};
    if (display_kind_->currentIndex() > 0)
        filter.display_kind = static_cast<DisplayKind>(display_kind_->currentIndex() - 1);
    if (role_->currentIndex() > 0) filter.role = kRoles[role_->currentIndex() - 1];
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

    only_new_->setVisible(scan.settings.has_earlier_state());
    if (!scan.settings.has_earlier_state()) only_new_->setChecked(false);
    set_scope(std::nullopt);
}

void FilterBar::set_scope(std::optional<PictureSelection> scope) {
    scope_ = std::move(scope);
    if (scope_) {
        QString label = fontMetrics().elidedText(scope_->label, Qt::ElideMiddle, width() / 3);
        scope_button_->setText("✕  " + label.replace('&', "&&"));
        scope_button_->setToolTip(plain_tip("Only: " + scope_->label + "\nClick to show all again (Esc)"));
    }
    scope_button_->setVisible(scope_.has_value());
    Q_EMIT changed();
}

bool FilterBar::clear() {
    if (filter() == Filter()) return false;
    {
        const QSignalBlocker quiet(this);
        path_->clear();
        min_tokens_->setValue(0);
        role_->setCurrentIndex(0);
        display_kind_->setCurrentIndex(0);
        language_->setCurrentIndex(0);
        only_new_->setChecked(false);
    }
    set_scope(std::nullopt);
    return true;
}

}  // namespace clonewheel::gui
