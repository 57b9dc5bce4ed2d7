// Each family on a card of its own, with its files in a ring in the order of their paths. Neighbours in a
// folder are then neighbours in the picture, no link hides behind a file, and it is the same in every run.
#include <QPainter>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/pictures/picture.hpp"

namespace clonewheel::gui {
namespace {

/// Stands in place of a file in a Region that covers a family's whole card.
constexpr std::uint64_t kWholeFamily = ~std::uint64_t{0};
/// The most files of one family that are labelled; more labels would be unreadable.
constexpr std::size_t kMostLabels = 150;

std::size_t index_in(const clones::Family& family, FileId file) {
    return static_cast<std::size_t>(std::ranges::lower_bound(family.files, file) - family.files.begin());
}

/// Clockwise from the top of the ellipse that fills `field`.
std::vector<QPointF> arrange_in_ring(std::size_t count, const QRectF& field) {
    std::vector<QPointF> points(count);
    for (std::size_t index = 0; index < count; ++index) {
        const double angle = 2 * std::numbers::pi * static_cast<double>(index) / static_cast<double>(count);
        points[index] =
            field.center() + QPointF(std::sin(angle) * field.width(), -std::cos(angle) * field.height()) / 2;
    }
    return points;
}

class FamilyGraph : public Picture {
public:
    using Picture::Picture;

    [[nodiscard]] QString legend() const override {
        return "Files that have much of their code in common, by family. A thicker line is more shared code.";
    }
    [[nodiscard]] QRectF fit(const QRectF& sight) const override { return sight.adjusted(2, 2, -2, -2); }
    [[nodiscard]] double deepest_zoom() const override {
        return 2 * std::sqrt(results().corpus().files.size());
    }
    [[nodiscard]] QString describe(const Region& region) const override {
        const clones::Family& family = families()[region.first];
        if (region.second == kWholeFamily)
            return title(family) + '\n' + counted(family.shared_tokens, "shared token");
        return file_tree().path(family.files[region.second]);
    }
    [[nodiscard]] Scope scope(const Region& region) const override {
        const clones::Family& family = families()[region.first];
        std::vector<Area> all;
        all.reserve(family.files.size());
        for (const FileId file : family.files) all.push_back(file_tree().area(file_tree().span(file)));
        if (region.second == kWholeFamily) return {"The family of " + title(family), all, all};
        const Area own = all[region.second];
        all.erase(all.begin() + static_cast<std::ptrdiff_t>(region.second));
        return {describe(region) + " and its family", {own}, all};
    }

private:
    [[nodiscard]] const std::vector<clones::Family>& families() const { return results().findings.families; }

    /// The folder that all of a family's files are in.
    [[nodiscard]] QString common_folder(const clones::Family& family) const {
        const QString first = file_tree().path(family.files.front());
        const QString last = file_tree().path(family.files.back());
        const QString shared =
            first.left(static_cast<int>(std::ranges::mismatch(first, last).in1 - first.begin()));
        return shared.left(shared.lastIndexOf('/') + 1);
    }
    [[nodiscard]] QString title(const clones::Family& family) const {
        const QString folder = common_folder(family);
        return counted(family.files.size(), "file") + (folder.isEmpty() ? "" : " in " + folder);
    }

    std::vector<Region> draw(QPainter& painter, const Canvas& canvas, Job& job) const override {
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(canvas.theme.faint());
        if (families().empty()) {
            draw_label(painter, canvas.sight(), "No two files have much of their code in common.",
                       Qt::AlignHCenter);
        }
        const auto weight = [&](std::size_t index) {
            const clones::Family& family = families()[index];
            return std::sqrt(family.files.size() * (family.shared_tokens + 1));
        };
        std::vector<std::size_t> order(families().size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, std::greater(), weight);
        std::vector<double> weights(order.size());
        std::ranges::transform(order, weights.begin(), weight);

        // Cards are made for a narrower world and then stretched, since names are wider than tall.
        const double stretch = 1.8;
        const std::vector<QRectF> cards =
            squarify(weights, {0, 0, canvas.world.width() / stretch, canvas.world.height()});
        const QTransform to_world(stretch, 0, 0, 1, canvas.world.left(), canvas.world.top());
        std::vector<Region> regions;
        for (std::size_t index = 0; index < order.size(); ++index) {
            job.check();
            const QRectF card = to_world.mapRect(cards[index]).adjusted(1.5, 1.5, -1.5, -1.5);
            if (card.isValid() && card.intersects(canvas.sight()))
                draw_card(painter, canvas, order[index], card, regions);
        }
        return regions;
    }

    void draw_card(QPainter& painter, const Canvas& canvas, std::size_t index, const QRectF& card,
                   std::vector<Region>& regions) const {
        const clones::Family& family = families()[index];
        const double line = painter.fontMetrics().height();
        const QRectF seen = card & canvas.sight();
        painter.fillRect(seen, canvas.theme.tint(canvas.theme.ink(), 0.05));
        regions.push_back({seen, index, kWholeFamily});

        const bool has_title = card.height() > 3 * line;
        const bool has_names = card.height() > 5.5 * line;
        const double margin = std::min(card.width(), card.height()) / 6;
        const QRectF field = card.adjusted(card.width() / 4, has_title ? 1.7 * line : margin,
                                           -card.width() / 4, has_names ? -1.7 * line : -margin);
        const std::vector<QPointF> points = arrange_in_ring(family.files.size(), field);
        const double spacing = (field.width() + field.height()) / static_cast<double>(points.size());
        const double radius = std::clamp(std::min(spacing / 3, field.height() / 12), 1.5, 5.5);

        for (const clones::Family::Link& link : family.links) {
            const double width =
                std::clamp(std::sqrt(link.shared_tokens) / 12, 1.0, std::max(1.0, radius * 0.7));
            painter.setPen(QPen(canvas.theme.tint(canvas.theme.accent(), 0.4), width));
            painter.drawLine(points[index_in(family, link.first)], points[index_in(family, link.second)]);
        }
        painter.setPen(Qt::NoPen);
        painter.setBrush(canvas.theme.accent());
        const std::size_t first_region = regions.size();
        for (std::size_t file = 0; file < points.size(); ++file) {
            const QRectF dot(points[file] - QPointF(radius, radius), QSizeF(2 * radius, 2 * radius));
            if (!dot.intersects(seen)) continue;
            painter.drawEllipse(dot);
            regions.push_back({dot.adjusted(-2, -2, 2, 2), index, file});
        }
        if (!has_title) return;
        painter.setPen(canvas.theme.faint());
        draw_label(painter, {seen.left() + 5, seen.top() + 2, seen.width() - 10, line},
                   has_names ? title(family) : file_tree().path(family.files.front()).section('/', -1));
        painter.setPen(canvas.theme.ink());
        if (has_names) name_files(painter, card, std::span(regions).subspan(first_region));
    }

    /// Writes each name outside the ring or under its dot, as much of it as covers no other dot or name.
    void name_files(QPainter& painter, const QRectF& card, std::span<const Region> dots) const {
        if (dots.empty() || dots.size() > kMostLabels) return;
        const clones::Family& family = families()[dots.front().first];
        const auto folder_length = common_folder(family).size();
        std::vector<QRectF> taken(dots.size());
        std::ranges::transform(dots, taken.begin(), &Region::area);
        taken.emplace_back(card.topLeft(),
                           QSizeF(card.width(), painter.fontMetrics().height()));  // the title

        const auto write = [&](const QString& name, const QRectF& dot) {
            QRectF beside(0, 0, painter.fontMetrics().horizontalAdvance(name) + 4,
                          painter.fontMetrics().height());
            beside.moveCenter(dot.center());
            const QRectF under = beside.translated(0, (dot.height() + beside.height()) / 2 + 0.1);
            const double outwards = dot.center().x() < card.center().x() - 1 ? -1 : 1;
            beside.translate(outwards * ((dot.width() + beside.width()) / 2 + 0.1), 0);
            const bool is_free_below =
                family.files.size() <= 3 || dot.top() > card.top() + 0.6 * card.height();
            for (const QRectF& box : {beside, is_free_below ? under : beside}) {
                if (!card.contains(box) ||
                    std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
                    continue;
                draw_label(painter, box, name, Qt::AlignHCenter);
                taken.push_back(box);
                return true;
            }
            return false;
        };
        for (const Region& dot : dots) {
            const QString path = file_tree().path(family.files[dot.second]).mid(folder_length);
            for (const QString& name : {path, path.section('/', -2), path.section('/', -1)}) {
                if (write(name, dot.area)) break;
            }
        }
    }
};

}  // namespace

std::shared_ptr<const Picture> make_family_graph(SharedResults results) {
    return std::make_shared<FamilyGraph>(std::move(results));
}

}  // namespace clonewheel::gui
