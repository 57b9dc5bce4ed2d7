#include "gui/panel/pictures/picture.hpp"

#include <QPainter>
#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "gui/panel/model/display_text.hpp"

namespace clonewheel::gui {
namespace {

/// How far the mouse may miss a region, in pixels.
constexpr double kReach = 6;

}  // namespace

const Region* Scene::region_at(QPointF point) const {
    const Region* nearest = nullptr;
    double least = kReach;
    for (const Region& region : regions) {
        const double dx = std::max({region.area.left() - point.x(), point.x() - region.area.right(), 0.0});
        const double dy = std::max({region.area.top() - point.y(), point.y() - region.area.bottom(), 0.0});
        if (dx + dy > least) continue;
        least = dx + dy;
        nearest = &region;
    }
    return nearest;
}

const Region* Scene::region_towards(QPointF from, QPointF direction) const {
    const Region* nearest = nullptr;
    double least = std::numeric_limits<double>::max();
    for (const Region& region : regions) {
        const QPointF way = region.area.center() - from;
        const double ahead = QPointF::dotProduct(way, direction);
        const double cost = ahead + 2 * (way - ahead * direction).manhattanLength();
        if (ahead < 0.5 || cost >= least) continue;
        least = cost;
        nearest = &region;
    }
    return nearest;
}

Picture::Picture(SharedResults results, const Filter& filter, Job& job) : results_(std::move(results)) {
    for (const Entry& entry : select_classes(*results_, filter, {}, job))
        classes_.push_back(&results_->findings.classes[entry.rank]);
    if (filter.category < Category::All) roles_.add(static_cast<Role>(filter.category));
    caption_ = counted(classes_.size(), "class", "classes") + ": " + gui::describe(filter);
}

std::vector<Region> Picture::paint(QPainter& painter, const Canvas& canvas, Job& job) const {
    painter.setFont(canvas.font);
    if (!classes_.empty()) return draw(painter, canvas, job);
    painter.setPen(canvas.theme.faint());
    draw_label(painter, canvas.sight(), "No class is listed, so there is nothing to draw.", Qt::AlignHCenter);
    return {};
}

Scene Picture::render(const Canvas& canvas, Job& job) const {
    Scene scene{QImage(canvas.size * canvas.pixel_ratio, QImage::Format_RGB32), canvas.world, {}};
    if (scene.image.isNull()) return scene;
    scene.image.setDevicePixelRatio(canvas.pixel_ratio);
    scene.image.fill(canvas.theme.paper());
    QPainter painter(&scene.image);
    scene.regions = paint(painter, canvas, job);
    painter.end();
    return scene;
}

// Bruls, Huizing and van Wijk's squarified treemap: a strip along the shorter side takes tiles for as long
// as that makes its worst tile more square.
std::vector<QRectF> squarify(std::span<const double> weights, QRectF area) {
    std::vector<QRectF> tiles;
    const double scale = area.width() * area.height() / std::accumulate(weights.begin(), weights.end(), 0.0);
    while (!weights.empty()) {
        const bool upright = area.width() >= area.height();
        const double side =
            std::max(upright ? area.height() : area.width(), std::numeric_limits<double>::min());
        const auto worst = [&](double sum, double smallest) {
            const double square = sum * sum * scale / (side * side);  // the weight that would be a square
            return std::max(weights.front() / square, square / smallest);
        };
        std::size_t count = 1;
        double sum = weights.front();
        while (count < weights.size() &&
               worst(sum + weights[count], weights[count]) <= worst(sum, weights[count - 1])) {
            sum += weights[count++];
        }
        const double depth = sum * scale / side;
        double along = 0;
        for (const double weight : weights.first(count)) {
            const double length = side * weight / sum;
            tiles.push_back(upright ? QRectF(area.left(), area.top() + along, depth, length)
                                    : QRectF(area.left() + along, area.top(), length, depth));
            along += length;
        }
        area.adjust(upright ? depth : 0, upright ? 0 : depth, 0, 0);
        weights = weights.subspan(count);
    }
    return tiles;
}

void draw_label(QPainter& painter, const QRectF& box, const QString& text, Qt::Alignment alignment) {
    const QFontMetricsF metrics(painter.font(), painter.device());
    if (box.height() < metrics.height() - 1 || box.width() < metrics.height()) return;
    const QString fitted = metrics.elidedText(text, Qt::ElideRight, box.width());
    if (fitted != text && fitted.size() < kShortestLabel) return;
    painter.drawText(box, static_cast<int>(alignment | Qt::AlignVCenter), fitted);
}

void draw_path(QPainter& painter, const QRectF& box, const QString& path) {
    const QFontMetricsF metrics(painter.font(), painter.device());
    painter.drawText(box, Qt::AlignVCenter, metrics.elidedText(path, Qt::ElideLeft, box.width()));
}

int legend_height(const QFontMetrics& metrics) {
    return metrics.height() + 8;
}

void draw_legend(QPainter& painter, QRectF row, const Legend& legend, const Theme& theme) {
    const double side = painter.fontMetrics().height() - 3;
    row.adjust(6, 0, -6, 0);
    painter.setPen(theme.ink());
    for (const Legend::Swatch& swatch : legend.swatches) {
        painter.fillRect(QRectF(row.left(), row.center().y() - side / 2, side, side), swatch.colour);
        row.adjust(side + 4, 0, 0, 0);
        draw_label(painter, row, swatch.meaning);
        row.adjust(painter.fontMetrics().horizontalAdvance(swatch.meaning) + side, 0, 0, 0);
    }
    draw_label(painter, row.adjusted(side, 0, 0, 0), legend.explanation);
}

}  // namespace clonewheel::gui
