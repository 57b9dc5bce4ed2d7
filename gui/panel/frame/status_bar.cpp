#include "gui/panel/frame/status_bar.hpp"

#include <QBoxLayout>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

#include "gui/panel/model/display_text.hpp"
#include "plugin/reports/content/overview.hpp"
#include "plugin/reports/content/warnings.hpp"

namespace clonewheel::gui {
namespace {

constexpr int kProgressSteps = 200;

/// It leads with the overview's figure, and says what the other one adds.
QString duplicated_share(const clones::Summary& summary) {
    const QString of_all = readable(reports::percentage(summary.duplicated_lines, summary.lines));
    const clones::RoleSummary& product = summary.roles[Role::Product];
    QStringList others;
    for (const Role role : kRoles) {
        if (role != Role::Product && summary.roles[role].lines > 0) others.append(readable(name_of(role)));
    }
    if (product.lines == 0 || others.isEmpty())
        return of_all + " of " + counted(summary.lines, "line") + " duplicated";
    const QString last = others.takeLast();
    return readable(reports::percentage(product.duplicated_lines, product.lines)) +
           " of product code duplicated, " + of_all + " with " +
           (others.isEmpty() ? last : others.join(", ") + " and " + last) + " code";
}

}  // namespace

StatusBar::StatusBar(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), summary_(new QLabel(this)) {
    auto* stage = new QLabel(this);
    auto* progress = new QProgressBar(this);
    auto* cancel = new QPushButton("Cancel", this);
    summary_->setObjectName("Summary");
    summary_->setTextFormat(Qt::PlainText);
    summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    stage->setTextFormat(Qt::PlainText);
    progress->setTextVisible(false);
    progress->setFixedSize(kProgressSteps, fontMetrics().height());
    cancel->setObjectName("Cancel");
    cancel->setToolTip("Cancel (Esc)");
    setFixedHeight(cancel->sizeHint().height() + 4);

    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(8, 0, 4, 0);
    row->addWidget(summary_, 1);
    for (QWidget* widget : std::initializer_list<QWidget*>{stage, progress, cancel}) {
        row->addWidget(widget);
        widget->hide();
        connect(&session, &Session::busy_changed, widget,
                [&session, widget] { widget->setVisible(session.busy()); });
    }
    const auto show_progress = [stage, progress](const QString& name, double fraction) {
        stage->setText(name);
        progress->setMaximum(fraction < 0 ? 0 : kProgressSteps);
        progress->setValue(qRound(fraction * kProgressSteps));
    };
    connect(&session, &Session::progressed, this, show_progress);
    connect(&session, &Session::busy_changed, this, [show_progress] { show_progress({}, -1); });
    connect(cancel, &QPushButton::clicked, &session, &Session::cancel);
}

void StatusBar::show_summary(int listed) {
    const Results& scan = *session_.scan();
    const clones::Summary& summary = scan.findings.summary;
    const std::size_t all = scan.findings.classes.size();
    const bool is_filtered = !session_.shown()->is_search && static_cast<std::size_t>(listed) != all;
    QStringList parts{(is_filtered ? with_commas(listed) + " of " : "") + counted(all, "class", "classes"),
                      duplicated_share(summary), counted(summary.files, "file")};
    const auto add_count = [&](std::string_view one, std::string_view many, const auto& counts) {
        parts.append(counted(std::ranges::count_if(scan.findings.classes, counts), one, many));
    };
    if (scan.findings.bugs) parts.append(readable(reports::bug_count_of(scan.findings)));
    if (scan.settings.clones.near_miss) {
        add_count("with a forgotten rename", "with a forgotten rename",
                  [](const clones::CloneClass& clone) { return !clone.forgotten_renames.empty(); });
    }
    if (!scan.settings.baseline.empty())
        add_count("accepted", "accepted", [](const clones::CloneClass& clone) { return clone.is_accepted; });
    if (scan.is_comparison())
        add_count("new", "new", [](const clones::CloneClass& clone) { return clone.is_new == true; });
    if (scan.gone)
        parts.back() +=
            " and " + with_commas(scan.gone->findings.classes.size()) + " gone since " + scan.compared_with;
    if (!scan.settings.changed_since.empty())
        parts.append("changed since " + readable(scan.settings.changed_since));
    summary_->setText(parts.join("   ·   "));
}

}  // namespace clonewheel::gui
