#include "gui/panel/frame/finding_dialogs.hpp"

#include <QComboBox>
#include <QDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <filesystem>

#include "gui/panel/frame/dialogs.hpp"
#include "gui/panel/model/display_text.hpp"
#include "gui/panel/model/places_to_set_aside.hpp"
#include "gui/panel/model/preferences.hpp"
#include "plugin/engine/gates/accepting.hpp"

namespace clonewheel::gui {
namespace {

/// In characters.
constexpr int kAnswerWidth = 56;

void add_hint(QFormLayout& form, const QString& text) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    form.addRow(label);
}

QComboBox* add_box(QFormLayout& form, const QString& label) {
    auto* box = new QComboBox;
    box->setObjectName(QString(label).remove('&'));
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(kAnswerWidth);
    form.addRow(label, box);
    return box;
}

/// "src/   (3 product classes, 1 test class)".
QString label_of(const PlaceToSetAside& place) {
    QStringList counts;
    for (const Role role : kRoles) {
        const std::string name(name_of(role));
        if (place.classes[role] > 0)
            counts.append(counted(place.classes[role], name + " class", name + " classes"));
    }
    return readable(place.path) + "   (" + (counts.isEmpty() ? "no class" : counts.join(", ")) + ')';
}

struct TextQuestion {
    QString title;
    QString label;
    QString hint;
    QString button;
    QString memory;  ///< the preference that keeps the latest answers
    QStringList examples;
};

/// For some text that may not be empty.
void ask_text(QWidget* parent, const TextQuestion& question, std::function<void(const QString&)> answered) {
    auto* dialog = new QDialog(parent);
    auto* form = new QFormLayout(dialog);
    QComboBox* box = add_box(*form, question.label);
    box->setEditable(true);
    box->setCompleter(nullptr);  // it would add to an answer that is the start of an earlier one
    const QStringList earlier = Preferences().value(question.memory).toStringList();
    QStringList offers = earlier + question.examples;
    offers.removeDuplicates();
    box->addItems(offers);
    box->lineEdit()->selectAll();
    add_hint(*form, question.hint);
    QPushButton* ok = add_buttons(*form, question.button);
    QObject::connect(box, &QComboBox::editTextChanged, ok,
                     [ok](const QString& text) { ok->setEnabled(!text.trimmed().isEmpty()); });
    ok->setEnabled(!offers.isEmpty());
    ask(dialog, question.title, [box, memory = question.memory, answered = std::move(answered)] {
        const QString answer = box->currentText().trimmed();
        Preferences().add_latest(memory, answer);
        answered(answer);
    });
}

}  // namespace

void ask_reason(QWidget* parent, const Results& scan, bool for_bug,
                std::function<void(const QString&)> answered) {
    const std::string& baseline = scan.settings.baseline;
    const QString files =
        baseline.empty()
            ? QString(
                  "The reason goes into a new file, %1 in %2, and .clonewheel.toml will name that. Commit "
                  "both.")
                  .arg(engine::kUsualBaselineName, title_of(Preferences::Paths{scan.folder}))
            : "The reason goes into " + title_of(Preferences::Paths{baseline}) + ". Commit that.";
    const QString hint = QString(for_bug ? "This bug leaves" : "This class leaves") +
                         " the list, and stays under Accepted. " + files +
                         "\n\nThis cannot make CI fail: it only lets " +
                         (for_bug ? "this bug pass --fail-on bug." : "these copies pass --fail-on new.");
    ask_text(parent,
             for_bug
                 ? TextQuestion{"Accept This Bug", "&Why is it no mistake?", hint, "Accept", "reasons/bugs"}
                 : TextQuestion{"Accept These Copies", "&Why should they stay?", hint, "Accept",
                                "reasons/classes"},
             std::move(answered));
}

bool ask_what_to_set_aside(QWidget* parent, const Results& scan, const std::vector<FileId>& files,
                           std::function<void(std::string, std::optional<Role>)> answered) {
    const std::vector<PlaceToSetAside> places = places_to_set_aside(scan, files);
    if (places.empty()) return false;
    auto* dialog = new QDialog(parent);
    auto* form = new QFormLayout(dialog);
    QComboBox* place = add_box(*form, "&Folder or file");
    for (const PlaceToSetAside& each : places) place->addItem(label_of(each));
    QComboBox* treatment = add_box(*form, "&What to do");
    treatment->addItem("Leave it out of every scan");
    for (const Role role : kRoles) treatment->addItem("Treat it as " + readable(name_of(role)) + " code");
    add_hint(*form, "This changes .clonewheel.toml in " + title_of(Preferences::Paths{scan.folder}) +
                        ", so it counts for the command line and CI too.");
    add_buttons(*form, "Apply");
    ask(dialog, "Leave Out, or Set a Role", [=, answered = std::move(answered)] {
        const int chosen = treatment->currentIndex();
        answered(places[place->currentIndex()].path,
                 chosen == 0 ? std::nullopt : std::optional(kRoles[chosen - 1]));
    });
    return true;
}

void ask_revision(QWidget* parent, std::function<void(const QString&)> answered) {
    ask_text(parent,
             {"Compare with a Revision",
              "&Revision",
              "A branch, a tag or a commit. Nothing is checked out.",
              "Compare",
              "revisions",
              {"HEAD", "HEAD~10", "origin/HEAD"}},
             std::move(answered));
}

}  // namespace clonewheel::gui
