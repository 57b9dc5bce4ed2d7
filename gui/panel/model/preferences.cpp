#include "gui/panel/model/preferences.hpp"

#include <QDir>
#include <filesystem>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/model/editor.hpp"

namespace clonewheel::gui {
namespace {

constexpr int kMostRecent = 8;
constexpr int kMostVisits = 40;

/// A path is any bytes, so each is stored percent-encoded, with spaces between those opened together. Empty
/// if one of them has gone.
QString entry_for(const Preferences::Paths& paths) {
    QStringList encoded;
    for (const std::string& path : paths) {
        std::error_code gone;
        const std::filesystem::path real = std::filesystem::canonical(path, gone);
        if (gone) return {};
        encoded.append(QString::fromLatin1(QByteArray::fromStdString(real).toPercentEncoding("/")));
    }
    return encoded.join(' ');
}

}  // namespace

std::vector<Preferences::Paths> Preferences::recent() const {
    std::vector<Paths> all;
    for (const QString& entry : value("recent").toStringList()) {
        Paths& paths = all.emplace_back();
        for (const QByteArray& path : entry.toLatin1().split(' ')) {
            paths.push_back(QByteArray::fromPercentEncoding(path).toStdString());
        }
    }
    return all;
}

void Preferences::add_recent(const Paths& paths) {
    if (const QString entry = entry_for(paths); !entry.isEmpty()) add_latest("recent", entry);
}

void Preferences::add_latest(const QString& list, const QString& entry) {
    QStringList entries = value(list).toStringList();
    entries.prepend(entry);
    entries.removeDuplicates();
    setValue(list, QStringList(entries.mid(0, kMostRecent)));
}

Preferences::Visit Preferences::last_visit(const Paths& paths) const {
    const QString entry = entry_for(paths);
    for (const QVariant& item : value("visits").toList()) {
        const QVariantMap stored = item.toMap();
        if (entry.isEmpty() || stored["paths"].toString() != entry) continue;
        Visit visit{{paths, stored["options"].toMap()}, stored["view"].toMap()};
        const QByteArray baseline = QByteArray::fromPercentEncoding(stored["baseline"].toString().toLatin1());
        if (std::error_code gone; std::filesystem::exists(baseline.toStdString(), gone))
            visit.request.baseline = baseline.toStdString();
        return visit;
    }
    return {{paths}};
}

void Preferences::add_visit(const Visit& visit) {
    const QString entry = entry_for(visit.request.paths);
    if (entry.isEmpty()) return;
    const QVariantMap stored{{"paths", entry},
                             {"options", visit.request.options},
                             {"baseline", entry_for({visit.request.baseline.value_or("")})},
                             {"view", visit.view}};
    QVariantList visits{QVariant(stored)};
    for (const QVariant& item : value("visits").toList()) {
        if (visits.size() < kMostVisits && item.toMap()["paths"].toString() != entry) visits.append(item);
    }
    setValue("visits", visits);
}

QString Preferences::editor_command() const {
    const QString command = value("editor").toString();
    return command.isEmpty() ? guess_editor_command() : command;
}

void Preferences::set_editor_command(const QString& command) {
    setValue("editor", command.trimmed());
}

QString title_of(const Preferences::Paths& paths) {
    const QString home = QDir::homePath() + '/';
    QStringList titles;
    for (const std::string& path : paths) {
        const QString title = readable(path);
        titles.append(title.startsWith(home) ? "~/" + title.mid(home.size()) : title);
    }
    return titles.join(", ");
}

}  // namespace clonewheel::gui
