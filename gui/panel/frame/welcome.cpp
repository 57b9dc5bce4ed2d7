#include "gui/panel/frame/welcome.hpp"

#include <QAction>
#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

#include "gui/panel/model/preferences.hpp"

namespace clonewheel::gui {
namespace {

constexpr std::size_t kRecentShown = 5;
/// The greatest width of a path on the screen, in pixels.
constexpr int kWidestPath = 520;

QLabel* add_label(QBoxLayout& column, const QString& text) {
    auto* label = new QLabel(text);
    label->setTextFormat(Qt::PlainText);
    label->setAlignment(Qt::AlignCenter);
    label->setWordWrap(true);
    column.addWidget(label);
    return label;
}

void add_recent(QBoxLayout& column, Session& session) {
    std::vector<Preferences::Paths> recent = Preferences().recent();
    if (recent.empty()) return;
    recent.resize(std::min(recent.size(), kRecentShown));
    column.addSpacing(16);
    add_label(column, "Recent")->setEnabled(false);
    for (const Preferences::Paths& paths : recent) {
        auto* button = new QPushButton;
        button->setText(button->fontMetrics()
                            .elidedText(title_of(paths), Qt::ElideMiddle, kWidestPath)
                            .replace('&', "&&"));
        button->setObjectName("Recent");
        button->setFlat(true);
        button->setAutoDefault(true);
        button->setCursor(Qt::PointingHandCursor);
        column.addWidget(button, 0, Qt::AlignHCenter);
        QObject::connect(button, &QPushButton::clicked, &session, [&session, paths] { session.open(paths); });
    }
}

}  // namespace

QWidget* make_welcome(Session& session, const Commands& commands, QWidget* parent) {
    auto* page = new QWidget(parent);
    auto* column = new QVBoxLayout(page);
    column->addStretch(2);
    QLabel* title = add_label(*column, "Find code that was copied and renamed");
    QFont large = title->font();
    large.setPixelSize(title->fontInfo().pixelSize() * 7 / 4);
    title->setFont(large);
    const QString advice = "Open a folder of source code or a .cwa archive, or drop one here.";
    QLabel* state = add_label(*column, advice);
    state->setObjectName("Advice");
    QObject::connect(&session, &Session::busy_changed, state, [&session, state, advice] {
        state->setText(session.is_scanning() ? "Scanning " + title_of(session.paths()) + " …" : advice);
    });

    column->addSpacing(12);
    auto* row = new QHBoxLayout;
    column->addLayout(row);
    row->addStretch();
    for (QAction* action : {commands.open_folder(), commands.open_files()}) {
        auto* button = new QPushButton(action->text().remove('&'), page);
        button->setAutoDefault(true);
        row->addWidget(button);
        QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
    }
    row->addStretch();
    add_recent(*column, session);
    column->addStretch(3);
    return page;
}

}  // namespace clonewheel::gui
