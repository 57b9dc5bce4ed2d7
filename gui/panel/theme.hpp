// The panel must be readable in any host, so its colours are derived from the host's palette, light or dark.
// The hues are Okabe and Ito's, which colour-blind people can tell apart, and no meaning rests on hue alone.
#pragma once

#include <QColor>
#include <QFont>
#include <QPalette>

#include "gui/panel/model/code_listing.hpp"

namespace clonewheel::gui {

class Theme {
public:
    /// There are this many colours for pairs of names; further pairs differ in outline.
    static constexpr int kPairColours = 6;

    explicit Theme(const QPalette& palette);

    [[nodiscard]] QColor paper() const { return paper_; }
    [[nodiscard]] QColor ink() const { return ink_; }
    /// The paper with a part of a colour in it.
    [[nodiscard]] QColor tint(const QColor& colour, double part) const;
    [[nodiscard]] QColor faint() const { return tint(ink_, 0.62); }
    [[nodiscard]] QColor rule() const { return tint(ink_, 0.16); }
    [[nodiscard]] QColor accent() const;
    [[nodiscard]] QColor alarm() const;
    [[nodiscard]] QColor gap() const;
    [[nodiscard]] QColor addition() const;
    [[nodiscard]] QColor syntax(Syntax syntax) const;
    [[nodiscard]] QColor pair(int index) const;
    /// From near the paper at 0 to far from it at 1, steadily in lightness.
    [[nodiscard]] QColor heat(double share) const;
    /// Black or white, whichever reads better.
    [[nodiscard]] static QColor ink_on(const QColor& background);

private:
    [[nodiscard]] QColor either(QRgb light, QRgb dark) const { return {is_dark_ ? dark : light}; }

    QColor paper_;
    QColor ink_;
    bool is_dark_;
};

/// The fixed-width font, at the size of the `text` around it.
[[nodiscard]] QFont code_font(const QFont& text);
[[nodiscard]] QFont bold(QFont font);
/// Bold, and `scale` times as large.
[[nodiscard]] QFont heading_font(const QFont& text, double scale);

}  // namespace clonewheel::gui
