// Which parts of the project share code. Each part has a row, and each pair of parts a column that joins
// their rows, as in Lex and others' UpSet plot. Unlike in a drawing of the graph, no line crosses another,
// and every name and number has a place of its own.
#include <QPainter>
#include <algorithm>
#include <numeric>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/model/shared_code.hpp"
#include "gui/panel/pictures/picture.hpp"

namespace clonewheel::gui {
namespace {

// Lengths are in lines of text.
constexpr double kRowHeight = 1.35;
constexpr double kColumnWidth = 2.9;
constexpr double kWidestColumn = 5;
constexpr double kBarsHeight = 4.5;
constexpr double kRepeatsWidth = 8;
constexpr double kWidestRepeats = 24;
constexpr double kBarThickness = 1.05;
/// The most of the picture's width that the names take.
constexpr double kNamesShare = 0.34;

/// What a region's `size` says that it is. Its `first` is the index of that part or link.
enum RegionKind : std::uint8_t { kPart, kRepeats, kLink };

/// The parts and links that there is room for, and where they go.
struct ChartLayout {
    std::vector<std::size_t> rows;     ///< parts
    std::vector<std::size_t> columns;  ///< links
    QString folder;                    ///< which all the rows are in
    double line = 0;
    double top = 0;
    double repeats_left = 0;
    double links_left = 0;
    double column_width = 0;
    double bar_scale = 0;  ///< pixels for a line of code

    [[nodiscard]] bool has_row(std::size_t part) const { return std::ranges::find(rows, part) != rows.end(); }
    [[nodiscard]] QRectF row(std::size_t part, double left, double right) const {
        const auto index = static_cast<double>(std::ranges::find(rows, part) - rows.begin());
        return {left, top + index * kRowHeight * line, right - left, kRowHeight * line};
    }
    [[nodiscard]] double bar_length(std::uint64_t lines) const {
        return std::max(2.0, bar_scale * static_cast<double>(lines));
    }
    [[nodiscard]] double right() const {
        return links_left + static_cast<double>(columns.size()) * column_width;
    }
};

class SharingChart : public Picture {
public:
    SharingChart(SharedResults shared, const Filter& filter, Job& job)
        : Picture(std::move(shared), filter, job),
          shared_(shared_code_of(results(), classes(), roles(), job)) {}

    [[nodiscard]] Legend legend(const Theme& theme) const override {
        return {
            "Each column joins two parts that have code in common. All bars have one scale.",
            next_step(),
            {{theme.accent(), "lines duplicated between two parts"}, {repeats_colour(theme), "within one"}}};
    }
    [[nodiscard]] double deepest_zoom() const override { return 1; }

    [[nodiscard]] QString describe(const Region& region) const override {
        if (region.size == kLink) {
            const PartLink& link = shared_.links[region.first];
            return scope(region).label + '\n' + counted(link.lines, "line") + " in " +
                   counted(link.classes, "class", "classes");
        }
        const ProjectPart& part = shared_.parts[region.first];
        return part.label + '\n' + counted(part.repeated_lines, "line") + " duplicated within it";
    }
    [[nodiscard]] Scope scope(const Region& region) const override {
        if (region.size == kLink) {
            const ProjectPart& first = shared_.parts[shared_.links[region.first].first];
            const ProjectPart& second = shared_.parts[shared_.links[region.first].second];
            return {first.label + " ↔ " + second.label, first.areas, second.areas};
        }
        const ProjectPart& part = shared_.parts[region.first];
        if (region.size == kRepeats) return {"Within " + part.label, part.areas, part.areas};
        return {part.label, part.areas, {}};
    }

private:
    static QColor repeats_colour(const Theme& theme) { return theme.tint(theme.pair(0), 0.55); }

    [[nodiscard]] std::uint64_t most_shared() const {
        return shared_.links.empty() ? 0 : shared_.links.front().lines;
    }
    /// There must be a part.
    [[nodiscard]] const ProjectPart& most_repeating() const {
        return *std::ranges::max_element(shared_.parts, {}, &ProjectPart::repeated_lines);
    }

    [[nodiscard]] QString next_step() const {
        if (shared_.parts.empty()) return {};
        const QString longest = most_shared() > most_repeating().repeated_lines ? scope({.size = kLink}).label
                                                                                : most_repeating().label;
        return "Click a bar to list its classes above. Start with the longest: " + longest;
    }

    /// Takes the longest bar, the strongest links for which there is room, and then the parts that repeat
    /// most.
    void choose(ChartLayout& layout, std::size_t most_rows, std::size_t most_columns) const {
        std::vector<std::size_t> by_repeats(shared_.parts.size());
        std::iota(by_repeats.begin(), by_repeats.end(), 0);
        const auto repeats = [&](std::size_t part) { return shared_.parts[part].repeated_lines; };
        std::ranges::stable_sort(by_repeats, std::greater(), repeats);
        const auto add_row = [&](std::size_t part) {
            if (!layout.has_row(part) && layout.rows.size() < most_rows) layout.rows.push_back(part);
        };
        if (repeats(by_repeats.front()) >= most_shared()) add_row(by_repeats.front());
        for (std::size_t index = 0; index < shared_.links.size() && index < most_columns; ++index) {
            const PartLink& link = shared_.links[index];
            const std::size_t missing =
                (layout.has_row(link.first) ? 0 : 1) + (layout.has_row(link.second) ? 0 : 1);
            if (layout.rows.size() + missing > most_rows) break;
            add_row(link.first);
            add_row(link.second);
            layout.columns.push_back(index);
        }
        for (const std::size_t part : by_repeats) {
            if (repeats(part) > 0) add_row(part);
        }
        std::ranges::stable_sort(layout.rows, std::greater(), repeats);
    }

    [[nodiscard]] ChartLayout lay_out(const Canvas& canvas, const QFontMetricsF& metrics) const {
        ChartLayout layout{.line = metrics.height()};
        const QSizeF room = QSizeF(canvas.size) / layout.line;
        const double bars = std::min(kBarsHeight, room.height() / 3);
        const double repeats = std::min(kRepeatsWidth, room.width() / 6);
        const auto count = [](double fitting) { return static_cast<std::size_t>(std::max(fitting, 2.0)); };
        choose(layout, count((room.height() - bars) / kRowHeight),
               count((room.width() * (1 - kNamesShare) - repeats) / kColumnWidth));

        if (layout.rows.size() > 1) layout.folder = shared_.parts[layout.rows.front()].label;
        for (const std::size_t part : layout.rows) {
            const QString label = shared_.parts[part].label.chopped(1);
            const auto same = std::ranges::mismatch(std::as_const(layout.folder), label).in2 - label.begin();
            layout.folder = label.left(label.left(static_cast<int>(same)).lastIndexOf('/') + 1);
        }
        double names = kRepeatsWidth * layout.line;
        for (const std::size_t part : layout.rows)
            names = std::max(names, metrics.horizontalAdvance(name_of(layout, part)) + 1.5 * layout.line);
        layout.top = bars * layout.line;
        layout.repeats_left = std::min(names, kNamesShare * canvas.size.width());
        const double spare = room.width() - layout.repeats_left / layout.line -
                             kWidestColumn * static_cast<double>(layout.columns.size());
        layout.links_left = layout.repeats_left + std::clamp(spare, repeats, kWidestRepeats) * layout.line;
        layout.column_width = std::min(kWidestColumn * layout.line,
                                       (canvas.size.width() - layout.links_left) /
                                           std::max(1.0, static_cast<double>(layout.columns.size())));
        const auto scale = [](double length, std::uint64_t lines) {
            return length / std::max(1.0, static_cast<double>(lines));
        };
        layout.bar_scale = std::min(
            scale(layout.links_left - layout.repeats_left - layout.line / 2, most_repeating().repeated_lines),
            scale(layout.top - 1.5 * layout.line, most_shared()));
        return layout;
    }

    [[nodiscard]] QString name_of(const ChartLayout& layout, std::size_t part) const {
        return shared_.parts[part].label.mid(layout.folder.size());
    }

    std::vector<Region> draw(QPainter& painter, const Canvas& canvas, Job& /*job*/) const override {
        const ChartLayout layout = lay_out(canvas, QFontMetricsF(painter.font(), painter.device()));
        std::vector<Region> regions;
        painter.setRenderHint(QPainter::Antialiasing);
        draw_headings(painter, canvas, layout);
        draw_rows(painter, canvas.theme, layout, regions);
        for (const std::size_t link : layout.columns)
            regions.push_back({draw_link(painter, canvas.theme, layout, link), link, 0, kLink});
        return regions;
    }

    void draw_headings(QPainter& painter, const Canvas& canvas, const ChartLayout& layout) const {
        const double line = layout.line;
        const double top = layout.top - 1.2 * line;
        painter.setPen(canvas.theme.faint());
        draw_path(painter, {line / 2, top, layout.repeats_left - line, line},
                  layout.folder.isEmpty() ? "Part" : "In " + layout.folder);
        draw_label(painter, {layout.repeats_left, top, layout.links_left - layout.repeats_left, line},
                   "Lines within itself");
        QString links = shared_.links.empty() ? "No two parts share code" : "Lines between two parts →";
        if (layout.columns.size() < shared_.links.size())
            links.prepend("The top " + with_commas(layout.columns.size()) + " of " +
                          counted(shared_.links.size(), "pair") + ". ");
        draw_label(painter, {0, top - 1.2 * line, layout.links_left - line / 2, line}, links, Qt::AlignRight);
    }

    void draw_rows(QPainter& painter, const Theme& theme, const ChartLayout& layout,
                   std::vector<Region>& regions) const {
        const double margin = layout.line / 2;
        bool is_shaded = false;
        for (const std::size_t part : layout.rows) {
            is_shaded = !is_shaded;
            if (is_shaded)
                painter.fillRect(layout.row(part, 0, layout.right()), theme.tint(theme.ink(), 0.05));
            const QRectF name = layout.row(part, 0, layout.repeats_left);
            painter.setPen(theme.ink());
            draw_path(painter, name.adjusted(margin, 0, -margin, 0), name_of(layout, part));
            regions.push_back({name, part, 0, kPart});

            const std::uint64_t lines = shared_.parts[part].repeated_lines;
            if (lines == 0) continue;
            const QRectF cell = layout.row(part, layout.repeats_left, layout.links_left - margin);
            QRectF bar = cell.adjusted(0, 2, 0, -2);
            bar.setWidth(layout.bar_length(lines));
            painter.fillRect(bar, repeats_colour(theme));
            draw_label(painter, cell.adjusted(4, 0, 0, 0), with_commas(lines));
            regions.push_back({cell, part, 0, kRepeats});
        }
    }

    /// Returns the area of its column. The strongest links are shown, so the index is also the column's.
    QRectF draw_link(QPainter& painter, const Theme& theme, const ChartLayout& layout,
                     std::size_t index) const {
        const PartLink& link = shared_.links[index];
        const double width = layout.column_width;
        const double left = layout.links_left + static_cast<double>(index) * width;
        const QRectF first = layout.row(link.first, left, left + width);
        const QRectF second = layout.row(link.second, left, left + width);

        const double base = layout.top - 3;
        const double height = layout.bar_length(link.lines);
        const double thickness = kBarThickness * layout.line;
        painter.fillRect(QRectF(left + (width - thickness) / 2, base - height, thickness, height),
                         theme.accent());
        painter.setPen(theme.ink());
        painter.drawText(QRectF(left, base - height - layout.line, width, layout.line),
                         Qt::AlignCenter | Qt::TextDontClip, with_commas(link.lines));

        painter.setPen(QPen(theme.rule(), 1));
        painter.drawLine(QPointF(first.center().x(), base), first.center());
        painter.setPen(QPen(theme.accent(), 2.5));
        painter.drawLine(first.center(), second.center());
        painter.setBrush(theme.accent());
        for (const QRectF& end : {first, second})
            painter.drawEllipse(end.center(), layout.line / 4, layout.line / 4);
        return {left, 1, width, std::max(first.bottom(), second.bottom())};
    }

    SharedCode shared_;
};

}  // namespace

std::shared_ptr<const Picture> make_sharing_chart(SharedResults results, const Filter& filter, Job& job) {
    return std::make_shared<SharingChart>(std::move(results), filter, job);
}

}  // namespace clonewheel::gui
