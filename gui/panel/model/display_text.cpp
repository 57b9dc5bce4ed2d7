#include "gui/panel/model/display_text.hpp"

#include <QFile>
#include <algorithm>

#include "base/text.hpp"
#include "parsers/languages/language.hpp"
#include "plugin/reports/content/describe.hpp"

namespace clonewheel::gui {

QString readable(std::string_view bytes) {
    return QString::fromStdString(printable(bytes));
}

QString with_commas(std::uint64_t number) {
    return QString::fromStdString(reports::with_commas(number));
}

QString counted(std::uint64_t count, std::string_view one, std::string_view many) {
    return QString::fromStdString(reports::counted(count, one, many));
}

QString from_difference(const QString& text, const QString& other, int room) {
    constexpr int kLeadIn = 2;
    const auto size = static_cast<int>(text.size());
    const auto same = static_cast<int>(std::ranges::mismatch(text, other).in1 - text.begin());
    if (size <= room || same <= std::max(room / 2, kLeadIn)) return text;
    const int start = std::min(same - kLeadIn, size - room + 1);
    return "…" + text.mid(text[start].isLowSurrogate() ? start + 1 : start);
}

QString plain_tip(const QString& text) {
    return "<p style='white-space:pre'>" + text.toHtmlEscaped() + "</p>";
}

QString language_title(std::string_view name) {
    const parsers::Language* language = parsers::language_named(name);
    return readable(language != nullptr ? language->title : name);
}

std::string native_path(const QString& path) {
    return QFile::encodeName(path).toStdString();
}

QString qt_path(const std::string& path) {
    return QFile::decodeName(path.c_str());
}

}  // namespace clonewheel::gui
