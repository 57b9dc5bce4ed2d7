#include "gui/panel/frame/dialogs.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QInputDialog>
#include <QPushButton>
#include <QSpinBox>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/model/preferences.hpp"

namespace clonewheel::gui {
namespace {

constexpr int kLargestMinimum = 1'000'000;

QSpinBox* add_number(QFormLayout& form, const QString& label, int most, int value) {
    auto* box = new QSpinBox;
    box->setObjectName(QString(label).remove('&'));
    box->setRange(1, most);
    box->setValue(value);
    form.addRow(label, box);
    return box;
}

template <class Enum>
QComboBox* add_choice(QFormLayout& form, const QString& label, const QStringList& choices, Enum value) {
    auto* box = new QComboBox;
    box->addItems(choices);
    box->setCurrentIndex(static_cast<int>(value));
    form.addRow(label, box);
    return box;
}

QCheckBox* add_switch(QFormLayout& form, const QString& label, bool value) {
    auto* box = new QCheckBox(label);
    box->setChecked(value);
    form.addRow(box);
    return box;
}

}  // namespace

void ask(QDialog* dialog, const QString& title, std::function<void()> answered) {
    dialog->setWindowTitle(title);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QDialog::accepted, dialog, std::move(answered));
    dialog->open();
}

QPushButton* add_buttons(QFormLayout& form, const QString& confirm) {
    auto* dialog = qobject_cast<QDialog*>(form.parentWidget());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form.addRow(buttons);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QPushButton* button = buttons->button(QDialogButtonBox::Ok);
    button->setText(confirm);
    return button;
}

void ask_options(QWidget* parent, const clones::Options& options,
                 std::function<void(const clones::Options&)> answered) {
    auto* dialog = new QDialog(parent);
    auto* form = new QFormLayout(dialog);
    auto* tokens = add_number(*form, "Fewest &tokens", kLargestMinimum, static_cast<int>(options.min_tokens));
    auto* lines = add_number(*form, "Fewest &lines", kLargestMinimum, static_cast<int>(options.min_lines));
    auto* names = add_choice(*form, "&Names",
                             {"may be renamed consistently", "must be the same", "may differ in any way"},
                             options.identifiers);
    auto* values = add_choice(*form, "&Values", {"may differ", "must be the same"}, options.literals);
    auto* near_miss = add_switch(*form, "Find near &misses and forgotten renames", options.near_miss);
    auto* similarity = add_number(*form, "Least &similarity", 100, qRound(options.min_similarity * 100));
    similarity->setSuffix("%");
    similarity->setEnabled(options.near_miss);
    QObject::connect(near_miss, &QCheckBox::toggled, similarity, &QWidget::setEnabled);
    auto* bugs = add_choice(*form, "&Bugs",
                            {"do not look for them", "list the likely ones", "list the possible ones too"},
                            options.bugs ? static_cast<int>(*options.bugs) + 1 : 0);
    auto* all = add_switch(*form, "Show &all classes, with no filter for noise", options.all);

    add_buttons(*form, "OK");
    ask(dialog, "What Counts as a Clone", [=, answered = std::move(answered)] {
        clones::Options chosen = options;
        chosen.min_tokens = static_cast<std::uint32_t>(tokens->value());
        chosen.min_lines = static_cast<std::uint32_t>(lines->value());
        chosen.identifiers = static_cast<clones::Identifiers>(names->currentIndex());
        chosen.literals = static_cast<clones::Literals>(values->currentIndex());
        chosen.near_miss = near_miss->isChecked();
        chosen.min_similarity = similarity->value() / 100.0;
        chosen.bugs.reset();
        if (bugs->currentIndex() > 0) chosen.bugs = static_cast<clones::Confidence>(bugs->currentIndex() - 1);
        chosen.all = all->isChecked();
        answered(chosen);
    });
}

void ask_editor_command(QWidget* parent, std::function<void()> answered) {
    auto* dialog = new QInputDialog(parent);
    dialog->setLabelText(
        "The command that opens your editor, with {file}, {line} and {column}.\n"
        "For example: xterm -e vim +{line} {file}");
    dialog->setTextValue(Preferences().editor_command());
    ask(dialog, "Editor", [dialog, answered = std::move(answered)] {
        Preferences().set_editor_command(dialog->textValue());
        if (answered) answered();
    });
}

void ask_paths(QWidget* parent, const FileQuestion& question,
               std::function<void(std::vector<std::string>)> answered) {
    auto* dialog = new QFileDialog(parent, question.title, question.start, question.filter);
    if (question.path_kind == FileQuestion::PathKind::NewFile) {
        dialog->setAcceptMode(QFileDialog::AcceptSave);
        const QFileInfo suggested(question.start);
        if (!suggested.baseName().isEmpty()) dialog->setDefaultSuffix(suggested.suffix());
    } else if (question.path_kind == FileQuestion::PathKind::Folder) {
        dialog->setFileMode(QFileDialog::Directory);
        dialog->setOption(QFileDialog::ShowDirsOnly);
    } else if (question.path_kind == FileQuestion::PathKind::File) {
        dialog->setFileMode(QFileDialog::ExistingFile);
        dialog->setFilter(dialog->filter() | QDir::Hidden);  // a baseline's name usually starts with a dot
    } else {
        dialog->setFileMode(QFileDialog::ExistingFiles);
    }
    ask(dialog, question.title, [dialog, answered = std::move(answered)] {
        std::vector<std::string> paths;
        for (const QString& path : dialog->selectedFiles()) paths.push_back(native_path(path));
        if (!paths.empty()) answered(std::move(paths));
    });
}

}  // namespace clonewheel::gui
