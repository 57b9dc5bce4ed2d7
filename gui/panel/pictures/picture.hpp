// A picture is a pure function from results to an image and its clickable regions. That lets it be drawn in
// the background and tested without a window, and lets one view class zoom and navigate every kind.
#pragma once

#include <QFont>
#include <QImage>
#include <QRectF>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "base/job.hpp"
#include "gui/panel/model/filter.hpp"
#include "gui/panel/theme.hpp"

class QPainter;

namespace clonewheel::gui {

/// All lengths are in the view's own pixels.
struct Canvas {
    QSize size;
    double pixel_ratio = 1;
    QRectF world;  ///< where the whole picture lies; larger than the view when zoomed in
    Theme theme;
    QFont font;

    [[nodiscard]] QRectF sight() const { return {QPointF(), size}; }
};

/// A clickable part of a picture. Each kind of picture gives the three numbers its own meaning.
struct Region {
    QRectF area;
    std::uint64_t first = 0;
    std::uint64_t second = 0;
    std::uint64_t size = 0;
};

struct Scene {
    QImage image;
    QRectF world;
    std::vector<Region> regions;  ///< the outer before the inner

    /// The innermost region at a point, or else the nearest within a few pixels; or null.
    [[nodiscard]] const Region* region_at(QPointF point) const;
    /// The nearest region in a direction, which is one step along an axis; or null.
    [[nodiscard]] const Region* region_towards(QPointF from, QPointF direction) const;
};

class Picture {
public:
    explicit Picture(SharedResults results) : results_(std::move(results)) {}
    Picture(const Picture&) = delete;
    Picture& operator=(const Picture&) = delete;
    virtual ~Picture() = default;

    [[nodiscard]] Scene render(const Canvas& canvas, Job& job) const;

    /// A sentence that tells the user how to read the picture.
    [[nodiscard]] virtual QString legend() const = 0;
    /// Where the picture lies in the view when it is zoomed out fully.
    [[nodiscard]] virtual QRectF fit(const QRectF& sight) const { return sight; }
    [[nodiscard]] virtual double deepest_zoom() const = 0;
    [[nodiscard]] virtual QString describe(const Region& region) const = 0;
    [[nodiscard]] virtual Scope scope(const Region& region) const = 0;

protected:
    [[nodiscard]] const Results& results() const { return *results_; }
    [[nodiscard]] const FileTree& file_tree() const { return results_->file_tree(); }

private:
    virtual std::vector<Region> draw(QPainter& painter, const Canvas& canvas, Job& job) const = 0;

    SharedResults results_;
};

[[nodiscard]] std::shared_ptr<const Picture> make_dot_plot(SharedResults results);
[[nodiscard]] std::shared_ptr<const Picture> make_treemap(SharedResults results);
[[nodiscard]] std::shared_ptr<const Picture> make_family_graph(SharedResults results);

/// Tiles `area` with one rectangle for each weight, as near to squares as a greedy choice makes them.
/// The weights must be positive and descending.
[[nodiscard]] std::vector<QRectF> squarify(std::span<const double> weights, QRectF area);

/// Draws one line of text in a box, shortened to fit, or not at all if too little would be left.
void draw_label(QPainter& painter, const QRectF& box, const QString& text,
                Qt::Alignment alignment = Qt::AlignLeft);

}  // namespace clonewheel::gui
