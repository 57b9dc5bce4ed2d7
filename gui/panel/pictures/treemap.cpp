// Folders within folders: area is lines of code, colour is the share that is duplicated.
#include <QPainter>
#include <algorithm>
#include <cmath>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/pictures/picture.hpp"

namespace clonewheel::gui {
namespace {

/// In pixels. A folder smaller than this is one tile.
constexpr double kSmallestOpenFolder = 44;
constexpr double kKeyHeight = 26;

class Treemap : public Picture {
public:
    explicit Treemap(SharedResults shared) : Picture(std::move(shared)) {
        const std::vector<SourceFile>& files = results().corpus().files;
        for (std::size_t file = 0; file < files.size(); ++file) {
            lines_before_.push_back(lines_before_.back() + files[file].code().layout.code_lines());
            duplicated_before_.push_back(duplicated_before_.back() + results().findings.coverage[file].lines);
        }
    }

    [[nodiscard]] QString legend() const override {
        return "Folders and files, sized by lines of code and coloured by the share that is duplicated.";
    }
    [[nodiscard]] QRectF fit(const QRectF& sight) const override {
        return sight.adjusted(2, 2, -2, -kKeyHeight);
    }
    [[nodiscard]] double deepest_zoom() const override { return std::sqrt(lines_before_.size()); }
    [[nodiscard]] QString describe(const Region& region) const override {
        const FileTree::Node& node = node_of(region);
        return file_tree().path(node) + '\n' + percent(node) + " of " + counted(lines(node), "line") +
               " duplicated";
    }
    [[nodiscard]] Scope scope(const Region& region) const override {
        return {file_tree().path(node_of(region)), {file_tree().area(node_of(region))}, {}};
    }

private:
    struct Tile {
        std::uint32_t node = 0;
        QRectF area;
        /// Its size if there were no headings. Tiles are arranged by this, so that zooming moves none.
        QSizeF shape;
    };

    [[nodiscard]] const FileTree::Node& node_of(const Region& region) const {
        return file_tree().node(static_cast<std::uint32_t>(region.first));
    }
    [[nodiscard]] std::uint64_t lines(const FileTree::Node& node) const {
        return lines_before_[node.end_file] - lines_before_[node.first_file];
    }
    [[nodiscard]] double share(const FileTree::Node& node) const {
        const std::uint64_t duplicated =
            duplicated_before_[node.end_file] - duplicated_before_[node.first_file];
        return static_cast<double>(duplicated) / static_cast<double>(std::max<std::uint64_t>(lines(node), 1));
    }
    [[nodiscard]] QString percent(const FileTree::Node& node) const {
        return QString::number(qRound(100 * share(node))) + '%';
    }

    /// Most code has little duplication, so the low end gets more of the scale.
    static QColor colour(const Theme& theme, double share) { return theme.heat(std::pow(share, 0.7)); }

    /// Descends through folders that hold only one folder, and returns their path: "org/example/".
    QString enter_lone_folders(std::uint32_t& index) const {
        QString way = file_tree().name(file_tree().node(index));
        while (file_tree().node(index).children.size() == 1) {
            const std::uint32_t child = file_tree().node(index).children.front();
            if (file_tree().node(child).children.empty()) break;
            way += file_tree().name(file_tree().node(index = child));
        }
        return way;
    }

    void split(const Tile& folder, const QRectF& inside, std::vector<Tile>& tiles) const {
        std::vector<std::uint32_t> children = file_tree().node(folder.node).children;
        const auto size = [&](std::uint32_t child) { return lines(file_tree().node(child)); };
        std::erase_if(children, [&](std::uint32_t child) { return size(child) == 0; });
        std::ranges::stable_sort(children, std::greater(), size);
        std::vector<double> weights(children.size());
        std::ranges::transform(children, weights.begin(), size);
        const std::vector<QRectF> shapes = squarify(weights, {QPointF(), folder.shape});
        const QTransform stretch(inside.width() / folder.shape.width(), 0, 0,
                                 inside.height() / folder.shape.height(), inside.left(), inside.top());
        for (std::size_t index = 0; index < children.size(); ++index) {
            tiles.push_back({children[index], stretch.mapRect(shapes[index]), shapes[index].size()});
        }
    }

    std::vector<Region> draw(QPainter& painter, const Canvas& canvas, Job& job) const override {
        const double heading = painter.fontMetrics().height() + 2;
        const QRectF sight = canvas.sight().adjusted(0, 0, 0, -kKeyHeight);
        std::vector<Region> regions;
        std::vector<Tile> waiting;
        split({FileTree::kRoot, canvas.world, canvas.world.size()}, canvas.world, waiting);
        while (!waiting.empty()) {
            job.check();
            Tile tile = waiting.back();
            waiting.pop_back();
            const QString name = enter_lone_folders(tile.node);
            const FileTree::Node& node = file_tree().node(tile.node);
            const bool is_open = !node.children.empty() &&
                                 std::min(tile.area.width(), tile.area.height()) >= kSmallestOpenFolder;
            const QRectF seen = tile.area.adjusted(0, 0, is_open ? -2 : -1, is_open ? -2 : -1) & sight;
            if (seen.isEmpty()) continue;
            regions.push_back({seen, tile.node});

            const QColor fill =
                is_open ? canvas.theme.tint(canvas.theme.ink(), 0.2) : colour(canvas.theme, share(node));
            painter.fillRect(seen, fill);
            painter.setPen(Theme::ink_on(fill));
            const QRectF title(seen.left() + 3, seen.top(), seen.width() - 5,
                               std::min(heading, seen.height()));
            draw_label(painter, title, is_open ? name + "  " + percent(node) : name);
            if (!is_open) continue;
            const QRectF inside = tile.area.adjusted(2, heading, -3, -3);
            painter.fillRect(inside.adjusted(0, 0, -1, -1) & sight, canvas.theme.paper());
            split(tile, inside, waiting);
        }
        draw_key(painter, canvas);
        return regions;
    }

    static void draw_key(QPainter& painter, const Canvas& canvas) {
        QRectF box(2, canvas.size.height() - kKeyHeight + 3, 3.2 * painter.fontMetrics().height(),
                   kKeyHeight - 6);
        for (const int percent : {0, 5, 10, 25, 50, 75, 100}) {
            const QColor fill = colour(canvas.theme, percent / 100.0);
            painter.fillRect(box, fill);
            painter.setPen(Theme::ink_on(fill));
            draw_label(painter, box, QString::number(percent) + '%', Qt::AlignHCenter);
            box.translate(box.width() + 1, 0);
        }
    }

    std::vector<std::uint64_t> lines_before_{0};  ///< by file
    std::vector<std::uint64_t> duplicated_before_{0};
};

}  // namespace

std::shared_ptr<const Picture> make_treemap(SharedResults results) {
    return std::make_shared<Treemap>(std::move(results));
}

}  // namespace clonewheel::gui
