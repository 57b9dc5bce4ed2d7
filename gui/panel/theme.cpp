#include "gui/panel/theme.hpp"

#include <QFontDatabase>
#include <QFontInfo>
#include <algorithm>
#include <array>

namespace clonewheel::gui {
namespace {

QColor mix(const QColor& from, const QColor& to, double part) {
    const auto between = [&](int a, int b) { return qRound(a + (b - a) * part); };
    return {between(from.red(), to.red()), between(from.green(), to.green()),
            between(from.blue(), to.blue())};
}

}  // namespace

Theme::Theme(const QPalette& palette)
    : paper_(palette.color(QPalette::Active, QPalette::Base)),
      ink_(palette.color(QPalette::Active, QPalette::Text)),
      is_dark_(paper_.lightness() < ink_.lightness()) {}

QColor Theme::tint(const QColor& colour, double part) const {
    return mix(paper_, colour, part);
}

QColor Theme::accent() const {
    return either(0x0072b2, 0x56b4e9);
}

QColor Theme::alarm() const {
    return either(0xb84a00, 0xff8f4d);
}

QColor Theme::gap() const {
    return either(0x8a63c9, 0xa98be0);
}

QColor Theme::addition() const {
    return either(0x009e73, 0x2fc79b);
}

QColor Theme::syntax(Syntax syntax) const {
    switch (syntax) {
    case Syntax::Keyword:
        return either(0x1546a8, 0x82b1ff);
    case Syntax::Number:
        return either(0x8f2d78, 0xe6a1d2);
    case Syntax::Text:
        return either(0x0b6b4f, 0x7fd1ae);
    case Syntax::Name:
    case Syntax::Punctuation:
        break;
    }
    return ink_;
}

QColor Theme::pair(int index) const {
    static constexpr std::array<QRgb, kPairColours> kHues{0xe69f00, 0x56b4e9, 0x009e73,
                                                          0xf0e442, 0xcc79a7, 0x0072b2};
    return {kHues[index % kPairColours]};
}

QColor Theme::heat(double share) const {
    const std::array stops{tint(ink_, 0.07), either(0xfbdc8e, 0x27547d), either(0xe98a2b, 0x7f9a9a),
                           either(0x7a2a0c, 0xffe06b)};
    const double along = std::clamp(share, 0.0, 1.0) * (stops.size() - 1);
    const std::size_t stop = std::min(static_cast<std::size_t>(along), stops.size() - 2);
    return mix(stops[stop], stops[stop + 1], along - static_cast<double>(stop));
}

QColor Theme::ink_on(const QColor& background) {
    return qGray(background.rgb()) > 128 ? QColor(0x14, 0x14, 0x14) : QColor(0xf4, 0xf4, 0xf4);
}

QFont code_font(const QFont& text) {
    QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    if (text.pointSizeF() > 0) font.setPointSizeF(text.pointSizeF());
    return font;
}

QFont bold(QFont font) {
    font.setBold(true);
    return font;
}

QFont heading_font(const QFont& text, double scale) {
    QFont font = bold(text);
    font.setPointSizeF(QFontInfo(text).pointSizeF() * scale);
    return font;
}

}  // namespace clonewheel::gui
