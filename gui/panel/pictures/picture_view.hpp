// The dot plot, the treemap and the family graph all need zooming, panning and picking, so one widget
// does that for any Picture. It draws in the background, because a large corpus is too slow to draw on
// the UI thread.
#pragma once

#include <QWidget>
#include <memory>
#include <optional>

#include "gui/panel/model/background_worker.hpp"
#include "gui/panel/pictures/picture.hpp"

namespace clonewheel::gui {

/// Shows a picture, and lets mouse and keyboard zoom, move and pick in it. While a new image is being
/// drawn, the old one is stretched into its place.
class PictureView : public QWidget {
    Q_OBJECT

public:
    explicit PictureView(QWidget* parent = nullptr);

    /// The picture is not drawn until this view is visible.
    void set_picture(std::shared_ptr<const Picture> picture);
    /// Null while the image is not up to date.
    [[nodiscard]] const Scene* scene() const { return is_stale_ || worker_.busy() ? nullptr : scene_.get(); }
    [[nodiscard]] double zoom() const { return zoom_; }

Q_SIGNALS:
    void picked(const clonewheel::gui::Scope& scope);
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
    void redraw();

    std::shared_ptr<const Picture> picture_;
    std::shared_ptr<const Scene> scene_;
    bool is_stale_ = true;
    double zoom_ = 1;
    QPointF centre_{0.5, 0.5};  ///< the point of the picture in the middle of the view, from 0 to 1
    std::optional<Region> pointed_;
    std::optional<QPointF> last_pointed_at_;  ///< where the user pointed last
    QPoint pressed_at_;
    bool is_dragging_ = false;
    BackgroundWorker worker_{this};
};

}  // namespace clonewheel::gui
