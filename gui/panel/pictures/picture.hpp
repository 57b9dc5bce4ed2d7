// A picture is a pure function from the filtered classes to a drawing and its clickable regions. That lets it
// be drawn in the background, into a file and in a test, and lets one view class navigate every kind.
#pragma once

#include <QFont>
#include <QFontMetrics>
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

/// A picture that can be zoomed at all can be zoomed this far.
inline constexpr double kLeastZoom = 4;

/// How to read a picture.
struct Legend {
    struct Swatch {
        QColor colour;
        QString meaning;
    };
    QString explanation;
    QString next_step;  ///< what to do with it; a saved picture leaves this out
    std::vector<Swatch> swatches;
};

class Picture {
public:
    /// It is of the classes that pass the filter.
    Picture(SharedResults results, const Filter& filter, Job& job);
    Picture(const Picture&) = delete;
    Picture& operator=(const Picture&) = delete;
    virtual ~Picture() = default;

    [[nodiscard]] Scene render(const Canvas& canvas, Job& job) const;
    std::vector<Region> paint(QPainter& painter, const Canvas& canvas, Job& job) const;

    /// Says which classes it is of.
    [[nodiscard]] const QString& caption() const { return caption_; }
    [[nodiscard]] virtual Legend legend(const Theme& theme) const = 0;
    /// Where the picture lies in the view when it is zoomed out fully.
    [[nodiscard]] virtual QRectF fit(const QRectF& sight) const { return sight; }
    /// 1 for a picture that cannot be zoomed.
    [[nodiscard]] virtual double deepest_zoom() const = 0;
    [[nodiscard]] virtual QString describe(const Region& region) const = 0;
    [[nodiscard]] virtual Scope scope(const Region& region) const = 0;

protected:
    [[nodiscard]] const Results& results() const { return *results_; }
    [[nodiscard]] const FileTree& file_tree() const { return results_->file_tree(); }
    [[nodiscard]] const std::vector<const clones::CloneClass*>& classes() const { return classes_; }
    /// Those of the filter. A picture counts only their lines, so that it agrees with the overview.
    [[nodiscard]] const RoleFilter& roles() const { return roles_; }

private:
    virtual std::vector<Region> draw(QPainter& painter, const Canvas& canvas, Job& job) const = 0;

    SharedResults results_;
    std::vector<const clones::CloneClass*> classes_;
    RoleFilter roles_;
    QString caption_;
};

/// Each of these takes time, and is for a worker.
using PictureMaker = std::shared_ptr<const Picture> (*)(SharedResults results, const Filter& filter,
                                                        Job& job);
[[nodiscard]] std::shared_ptr<const Picture> make_dot_plot(SharedResults results, const Filter& filter,
                                                           Job& job);
[[nodiscard]] std::shared_ptr<const Picture> make_treemap(SharedResults results, const Filter& filter,
                                                          Job& job);
[[nodiscard]] std::shared_ptr<const Picture> make_sharing_chart(SharedResults results, const Filter& filter,
                                                                Job& job);

/// Tiles `area` with one rectangle for each weight, as near to squares as a greedy choice makes them.
/// The weights must be positive and descending.
[[nodiscard]] std::vector<QRectF> squarify(std::span<const double> weights, QRectF area);

/// A label that is cut to fewer characters says nothing.
inline constexpr int kShortestLabel = 5;

/// Draws one line of text in a box, shortened to fit, or not at all if too little would be left.
void draw_label(QPainter& painter, const QRectF& box, const QString& text,
                Qt::Alignment alignment = Qt::AlignLeft);
/// The same for a path, of which the end is kept.
void draw_path(QPainter& painter, const QRectF& box, const QString& path);

[[nodiscard]] int legend_height(const QFontMetrics& metrics);
/// Draws the swatches, and as much of the explanation as fits beside them.
void draw_legend(QPainter& painter, QRectF row, const Legend& legend, const Theme& theme);

}  // namespace clonewheel::gui
