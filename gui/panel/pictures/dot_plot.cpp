// The corpus against itself. Two occurrences of a class make a diagonal stroke; but a class may have
// thousands, so they are first reduced to the distinct cells that they fall into.
#include <QPainter>
#include <algorithm>
#include <cmath>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/pictures/picture.hpp"

namespace clonewheel::gui {
namespace {

/// The side of a cell, in pixels.
constexpr int kCell = 3;
constexpr double kAxisMargin = 22;
constexpr double kNarrowestBand = 14;

/// A cell with this many shared tokens has the full colour.
constexpr double kStrongTokens = 1500;

/// Adds up the shared tokens in each visible cell. Cells are numbered from the start of the corpus. An
/// occurrence's tokens are divided among the other occurrences of its class, so that a common idiom does not
/// outweigh everything else.
class DotGrid {
public:
    DotGrid(const Canvas& canvas, std::uint64_t tokens)
        : cell_tokens_(static_cast<double>(tokens) * kCell / canvas.world.width()) {
        const QRectF seen = (canvas.sight() & canvas.world).translated(-canvas.world.topLeft());
        const auto cell = [](double pixel) { return static_cast<std::int64_t>(pixel / kCell); };
        columns_ = {cell(seen.left()), cell(seen.right()) + 1};
        rows_ = {cell(seen.top()), cell(seen.bottom()) + 1};
        weights_.resize(columns_.size() * rows_.size());
    }

    void add(const clones::CloneClass& clone, const FileTree& file_tree, Job& job) {
        strokes_.clear();
        for (const clones::Occurrence& occurrence : clone.occurrences) {
            const Span span = file_tree.span(occurrence);
            const Cells cells{cell_of(span.begin), cell_of(span.end - 1) + 1};
            if (!strokes_.empty() && strokes_.back().cells == cells) {
                ++strokes_.back().copies;
            } else {
                strokes_.push_back({cells, 1});
            }
        }
        const auto partners = static_cast<float>(clone.occurrences.size() - 1);
        for (const Stroke& across : strokes_) {
            if (across.cells.end <= columns_.begin || across.cells.begin >= columns_.end) continue;
            job.check();
            for (const Stroke& down : strokes_) {
                const auto pairs = static_cast<float>(across.copies) *
                                   static_cast<float>(down.copies - (&across == &down ? 1 : 0));
                if (pairs > 0)
                    add_diagonal(across.cells, down.cells,
                                 static_cast<float>(clone.tokens) * pairs / partners);
            }
        }
    }

    /// Calls `visit(region, strength)` for each cell with a copy. The strength is at most 1. The more crowded
    /// the plot, the fainter its weak cells, so that what matters shows at any zoom.
    template <class Visit>
    void for_each(const QRectF& world, Visit visit) const {
        const auto empty =
            static_cast<double>(std::ranges::count(weights_, 0.0F)) / static_cast<double>(weights_.size());
        const double faintest = std::max(0.12, 0.6 - 5 * (1 - empty));
        const double full = std::min(cell_tokens_, kStrongTokens);
        for (std::int64_t row = rows_.begin; row < rows_.end; ++row) {
            for (std::int64_t column = columns_.begin; column < columns_.end; ++column) {
                const float weight = weights_[index(column, row)];
                if (weight == 0) continue;
                const QPointF corner(static_cast<double>(column * kCell), static_cast<double>(row * kCell));
                const auto token = [&](std::int64_t cell) {
                    return static_cast<std::uint64_t>(static_cast<double>(cell) * cell_tokens_);
                };
                visit(Region{QRectF(world.topLeft() + corner, QSizeF(kCell, kCell)), token(column),
                             token(row), static_cast<std::uint64_t>(cell_tokens_) + 2},
                      faintest + (1 - faintest) * std::min(1.0, std::sqrt(weight / full)));
            }
        }
    }

private:
    struct Cells {
        std::int64_t begin = 0;
        std::int64_t end = 0;

        [[nodiscard]] std::int64_t size() const { return end - begin; }
        friend bool operator==(Cells, Cells) = default;
    };
    struct Stroke {
        Cells cells;
        std::uint32_t copies = 0;
    };

    [[nodiscard]] std::int64_t cell_of(std::uint64_t token) const {
        return static_cast<std::int64_t>(static_cast<double>(token) / cell_tokens_);
    }
    [[nodiscard]] std::size_t index(std::int64_t column, std::int64_t row) const {
        return (row - rows_.begin) * columns_.size() + column - columns_.begin;
    }

    void add_diagonal(Cells across, Cells down, float tokens) {
        const std::int64_t first =
            std::max({std::int64_t{0}, columns_.begin - across.begin, rows_.begin - down.begin});
        const std::int64_t end =
            std::min({across.size(), down.size(), columns_.end - across.begin, rows_.end - down.begin});
        for (std::int64_t step = first; step < end; ++step)
            weights_[index(across.begin + step, down.begin + step)] +=
                tokens / static_cast<float>(across.size());
    }

    double cell_tokens_;
    Cells columns_;
    Cells rows_;
    std::vector<float> weights_;
    std::vector<Stroke> strokes_;
};

class DotPlot : public Picture {
public:
    using Picture::Picture;

    [[nodiscard]] Legend legend(const Theme& theme) const override {
        return {
            "Files run across and down; a dot is code that two places share. Dots on the diagonal are copies "
            "within a file or near it; far ones join distant folders.",
            "Click a strongly coloured dot to list its classes above, and merge or accept them.",
            {{theme.tint(theme.accent(), 0.35), "little shared"}, {theme.accent(), "much"}}};
    }
    [[nodiscard]] QRectF fit(const QRectF& sight) const override {
        const double side = std::max(1.0, std::min(sight.width(), sight.height()) - kAxisMargin - 4);
        return {std::floor((sight.width() - side + kAxisMargin) / 2), kAxisMargin, side, side};
    }
    [[nodiscard]] double deepest_zoom() const override {
        return std::max(kLeastZoom, static_cast<double>(tokens()) / 500);
    }
    [[nodiscard]] QString describe(const Region& region) const override {
        return "Across: " + files_in(region.first, region.size) +
               "\nDown: " + files_in(region.second, region.size);
    }
    [[nodiscard]] Scope scope(const Region& region) const override {
        return {files_in(region.first, region.size) + " × " + files_in(region.second, region.size),
                {file_tree().area(Span{region.first, region.first + region.size})},
                {file_tree().area(Span{region.second, region.second + region.size})}};
    }

private:
    [[nodiscard]] std::uint64_t tokens() const {
        return file_tree().span(file_tree().node(FileTree::kRoot)).size();
    }

    [[nodiscard]] QString files_in(std::uint64_t begin, std::uint64_t size) const {
        const FileId first = file_tree().file_at(std::min(begin, tokens() - 1));
        const FileId last = file_tree().file_at(std::min(begin + size, tokens()) - 1);
        const auto more = static_cast<std::uint32_t>(last) - static_cast<std::uint32_t>(first);
        return file_tree().path(first) + (more == 0 ? "" : " and " + counted(more, "more file"));
    }

    std::vector<Region> draw(QPainter& painter, const Canvas& canvas, Job& job) const override {
        const Theme& theme = canvas.theme;
        const QRectF plot = canvas.world & canvas.sight().adjusted(kAxisMargin, kAxisMargin, 0, 0);
        DotGrid grid(canvas, tokens());
        for (const clones::CloneClass* clone : classes()) grid.add(*clone, file_tree(), job);

        draw_axis(painter, canvas, plot, false);
        draw_axis(painter, canvas, plot, true);
        painter.setPen(theme.rule());
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(plot);
        const double slant = canvas.world.top() - canvas.world.left();
        const double from = std::max(plot.left(), plot.top() - slant);
        const double to = std::min(plot.right(), plot.bottom() - slant);
        if (from < to) painter.drawLine(QLineF(from, from + slant, to, to + slant));
        std::vector<Region> regions;
        grid.for_each(canvas.world, [&](const Region& region, double strength) {
            if (!plot.intersects(region.area)) return;
            painter.fillRect(region.area & plot, theme.tint(theme.accent(), strength));
            regions.push_back(region);
        });
        return regions;
    }

    /// Draws the borders and names of folders along one axis. A folder that fills most of the view is
    /// replaced by its contents.
    void draw_axis(QPainter& painter, const Canvas& canvas, const QRectF& plot, bool down) const {
        const double origin = down ? canvas.world.top() : canvas.world.left();
        const double low = down ? plot.top() : plot.left();
        const double high = down ? plot.bottom() : plot.right();
        const double scale = canvas.world.width() / static_cast<double>(tokens());
        std::vector<std::uint32_t> waiting{FileTree::kRoot};
        while (!waiting.empty()) {
            const FileTree::Node& node = file_tree().node(waiting.back());
            waiting.pop_back();
            const double begin =
                std::max(low, origin + scale * static_cast<double>(file_tree().span(node).begin));
            const double end =
                std::min(high, origin + scale * static_cast<double>(file_tree().span(node).end));
            if (!node.children.empty() && end - begin > (high - low) / 3) {
                waiting.insert(waiting.end(), node.children.begin(), node.children.end());
                continue;
            }
            if (end - begin < kNarrowestBand) continue;
            painter.setPen(canvas.theme.tint(canvas.theme.ink(), 0.1));
            for (const double edge : {begin, end}) {
                painter.drawLine(down ? QLineF(plot.left() - kAxisMargin, edge, plot.right(), edge)
                                      : QLineF(edge, plot.top() - kAxisMargin, edge, plot.bottom()));
            }
            painter.save();
            painter.setPen(canvas.theme.faint());
            painter.translate(down ? QPointF(plot.left() - kAxisMargin, end)
                                   : QPointF(begin, plot.top() - kAxisMargin));
            if (down) painter.rotate(-90);
            const QString path = file_tree().path(node);
            const bool fits = painter.fontMetrics().horizontalAdvance(path) < end - begin - 4;
            draw_label(painter, {2, 0, end - begin - 4, kAxisMargin}, fits ? path : file_tree().name(node),
                       Qt::AlignHCenter);
            painter.restore();
        }
    }
};

}  // namespace

std::shared_ptr<const Picture> make_dot_plot(SharedResults results, const Filter& filter, Job& job) {
    return std::make_shared<DotPlot>(std::move(results), filter, job);
}

}  // namespace clonewheel::gui
