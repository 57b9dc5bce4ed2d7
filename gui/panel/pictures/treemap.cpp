// Folders within folders: area is lines of code, colour is the share that is duplicated.
#include <QPainter>
#include <algorithm>
#include <cmath>
#include <iterator>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/pictures/picture.hpp"
#include "index/clones/repeats/scope.hpp"

namespace clonewheel::gui {
namespace {

/// In pixels. A folder smaller than this is one tile.
constexpr double kSmallestOpenFolder = 44;
/// A folder gets no heading if a subfolder has this share of its lines, as in the deep trees of Java.
constexpr double kShareOfMainSubfolder = 0.8;

class Treemap : public Picture {
public:
    Treemap(SharedResults shared, const Filter& filter, Job& job) : Picture(std::move(shared), filter, job) {
        const std::vector<SourceFile>& files = results().corpus().files;
        std::vector<clones::Occurrence> copies;
        for (const clones::CloneClass* clone : classes()) {
            std::ranges::copy_if(clone->occurrences, std::back_inserter(copies), [&](const Fragment& copy) {
                return roles().admits(role_of(results().corpus(), copy));
            });
        }
        clones::unite(copies);
        std::vector<std::vector<TokenRange>> copied(files.size());
        for (const clones::Occurrence& copy : copies)
            copied[static_cast<std::size_t>(copy.file)].push_back(copy.tokens);
        for (std::size_t file = 0; file < files.size(); ++file) {
            job.check();
            const Layout& layout = files[file].code().layout;
            lines_before_.push_back(lines_before_.back() + layout.code_lines(files[file].parts_in(roles())));
            duplicated_before_.push_back(duplicated_before_.back() + layout.code_lines(copied[file]));
        }
    }

    [[nodiscard]] Legend legend(const Theme& theme) const override {
        Legend legend{"Colour is the share that lies in the listed classes; area is lines of code.",
                      "Click a strongly coloured tile to list its classes above."};
        for (const int percent : {0, 10, 25, 50, 100})
            legend.swatches.push_back({colour(theme, percent / 100.0), QString::number(percent) + '%'});
        return legend;
    }
    [[nodiscard]] QRectF fit(const QRectF& sight) const override { return sight.adjusted(2, 2, -2, 0); }
    [[nodiscard]] double deepest_zoom() const override {
        return std::max(kLeastZoom, std::sqrt(lines_before_.size()));
    }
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
        QString way;  ///< the names of the folders above it that have no heading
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

    [[nodiscard]] bool has_main_subfolder(const FileTree::Node& folder) const {
        return std::ranges::any_of(folder.children, [&](std::uint32_t index) {
            const FileTree::Node& child = file_tree().node(index);
            return !child.children.empty() && static_cast<double>(lines(child)) >=
                                                  kShareOfMainSubfolder * static_cast<double>(lines(folder));
        });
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
            tiles.push_back(
                {children[index], stretch.mapRect(shapes[index]), shapes[index].size(), folder.way});
        }
    }

    /// Where room is short, the name gives way. The figure is whole, or is left out.
    static void draw_title(QPainter& painter, const QRectF& box, const QString& path, const QString& name,
                           const QString& figure) {
        const QFontMetricsF metrics(painter.font(), painter.device());
        const double room = box.width() - metrics.horizontalAdvance(figure) - 1;
        const QString fitted =
            metrics.horizontalAdvance(path) <= room ? path : metrics.elidedText(name, Qt::ElideRight, room);
        draw_label(painter, box, fitted == name || fitted.size() >= kShortestLabel ? fitted + figure : name);
    }

    std::vector<Region> draw(QPainter& painter, const Canvas& canvas, Job& job) const override {
        const double heading = painter.fontMetrics().height() + 2;
        const QRectF sight = canvas.sight();
        std::vector<Region> regions;
        std::vector<Tile> waiting;
        split({FileTree::kRoot, canvas.world, canvas.world.size()}, canvas.world, waiting);
        while (!waiting.empty()) {
            job.check();
            Tile tile = waiting.back();
            waiting.pop_back();
            const FileTree::Node& node = file_tree().node(tile.node);
            const QString name = std::exchange(tile.way, {}) + file_tree().name(node);
            if (has_main_subfolder(node)) {
                tile.way = name;
                split(tile, tile.area, waiting);
                continue;
            }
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
            draw_title(painter, title, name, file_tree().name(node),
                       is_open ? "  " + percent(node) : QString());
            if (!is_open) continue;
            const QRectF inside = tile.area.adjusted(2, heading, -3, -3);
            painter.fillRect(inside.adjusted(0, 0, -1, -1) & sight, canvas.theme.paper());
            split(tile, inside, waiting);
        }
        return regions;
    }

    std::vector<std::uint64_t> lines_before_{0};  ///< by file
    std::vector<std::uint64_t> duplicated_before_{0};
};

}  // namespace

std::shared_ptr<const Picture> make_treemap(SharedResults results, const Filter& filter, Job& job) {
    return std::make_shared<Treemap>(std::move(results), filter, job);
}

}  // namespace clonewheel::gui
