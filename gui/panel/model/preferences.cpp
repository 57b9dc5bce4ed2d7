#include "gui/panel/model/preferences.hpp"

#include <QDir>
#include <filesystem>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/model/editor.hpp"

namespace clonewheel::gui {
namespace {

constexpr int kMostRecent = 8;

}  // namespace

// A path is any bytes, so each is stored percent-encoded, with spaces between those opened together.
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
    QStringList encoded;
    for (const std::string& path : paths) {
        std::error_code gone;
        const std::filesystem::path real = std::filesystem::canonical(path, gone);
        if (gone) return;
        encoded.append(QString::fromLatin1(QByteArray::fromStdString(real).toPercentEncoding("/")));
    }
    QStringList entries = value("recent").toStringList();
    entries.prepend(encoded.join(' '));
    entries.removeDuplicates();
    setValue("recent", QStringList(entries.mid(0, kMostRecent)));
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
