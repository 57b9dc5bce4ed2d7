// All pictures need zooming, panning, picking and saving, so one widget does that for any Picture. It makes
// and draws them in the background, because a large corpus is too slow for the UI thread.
#pragma once

#include <QWidget>
#include <memory>
#include <optional>

#include "gui/panel/model/background_worker.hpp"
#include "gui/panel/pictures/picture.hpp"

class QPushButton;

namespace clonewheel::gui {

/// Shows a picture, and lets mouse and keyboard zoom, move and pick in it. While a new image is being
/// drawn, the old one is stretched into its place.
class PictureView : public QWidget {
    Q_OBJECT

public:
    PictureView(PictureMaker make, QWidget* parent);

    /// Nothing is made until this view is visible. The zoom stays. A scope that was picked here does not
    /// apply, so that the user can go on to pick another.
    void show_classes(SharedResults results, Filter filter);
    void reset_zoom();
    /// Writes what is seen to a file, as PNG if its name ends so, or else as SVG.
    void save(const std::string& file);

    /// Null while the image is not up to date.
    [[nodiscard]] const Scene* scene() const {
        return is_outdated_ || is_stale_ || worker_.busy() ? nullptr : scene_.get();
    }
    [[nodiscard]] double zoom() const { return zoom_; }

Q_SIGNALS:
    void picked(const clonewheel::gui::Scope& scope);
    void save_requested();
    void saved(const QString& message);
    void failed(const QString& message);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    [[nodiscard]] QRectF sight() const;
    [[nodiscard]] QRectF world() const;
    void zoom_by(double factor, QPointF fixed);
    void move_by(QPointF way);
    void point_at(const Region* region);
    void pick();
    void invalidate();
    [[nodiscard]] Canvas canvas() const;
    void remake();
    void redraw();
    void paint_footer(QPainter& painter, const Theme& theme) const;

    PictureMaker make_;
    SharedResults results_;
    Filter filter_;
    std::optional<Scope> picked_;
    bool is_outdated_ = false;  ///< picture_ is not of results_ and filter_
    QPushButton* save_button_;
    std::shared_ptr<const Picture> picture_;
    std::shared_ptr<const Scene> scene_;
    bool is_stale_ = true;  ///< scene_ is not of picture_ as it should be seen
    double zoom_ = 1;
    QPointF centre_{0.5, 0.5};  ///< the point of the picture in the middle of the view, from 0 to 1
    std::optional<Region> pointed_;
    std::optional<QPointF> last_pointed_at_;  ///< where the user pointed last
    QPoint pressed_at_;
    bool is_dragging_ = false;
    BackgroundWorker worker_{this};
    BackgroundWorker saving_{this};
};

}  // namespace clonewheel::gui
