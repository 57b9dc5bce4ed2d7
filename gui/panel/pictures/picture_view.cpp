#include "gui/panel/pictures/picture_view.hpp"

#include <QApplication>
#include <QKeyEvent>
#include <QPainter>
#include <QToolTip>
#include <algorithm>
#include <cmath>

#include "gui/panel/model/display_text.hpp"

namespace clonewheel::gui {
namespace {

/// The zoom factor for one key press, or one notch of the wheel.
constexpr double kZoomStep = 1.5;
constexpr double kWheelNotch = 120;

QPointF direction_of(int key) {
    return {key == Qt::Key_Left    ? -1.0
            : key == Qt::Key_Right ? 1.0
                                   : 0.0,
            key == Qt::Key_Up     ? -1.0
            : key == Qt::Key_Down ? 1.0
                                  : 0.0};
}

}  // namespace

PictureView::PictureView(QWidget* parent) : QWidget(parent) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    connect(&worker_, &BackgroundWorker::failed, this, &PictureView::failed);
    connect(&worker_, &BackgroundWorker::busy_changed, this, qOverload<>(&QWidget::update));
}

void PictureView::set_picture(std::shared_ptr<const Picture> picture) {
    worker_.cancel();
    picture_ = std::move(picture);
    scene_.reset();
    zoom_ = 1;
    centre_ = {0.5, 0.5};
    setAccessibleDescription(picture_->legend());
    invalidate();
}

QRectF PictureView::sight() const {
    return rect().adjusted(0, 0, 0, -fontMetrics().height() - 8);
}

QRectF PictureView::world() const {
    const QRectF whole = picture_->fit(sight());
    const QSizeF size = whole.size() * zoom_;
    return {whole.center() - QPointF(centre_.x() * size.width(), centre_.y() * size.height()), size};
}

void PictureView::zoom_by(double factor, QPointF fixed) {
    const QRectF before = world();
    const double zoom = std::clamp(zoom_ * factor, 1.0, std::max(4.0, picture_->deepest_zoom()));
    const QPointF corner = fixed + (before.topLeft() - fixed) * (zoom / zoom_);
    zoom_ = zoom;
    last_pointed_at_ = fixed;
    move_by(corner - world().topLeft());
}

void PictureView::move_by(QPointF way) {
    const QSizeF size = world().size();
    const auto within = [edge = 0.5 / zoom_](double centre) { return std::clamp(centre, edge, 1 - edge); };
    if (!size.isEmpty())
        centre_ = {within(centre_.x() - way.x() / size.width()),
                   within(centre_.y() - way.y() / size.height())};
    invalidate();
}

void PictureView::invalidate() {
    is_stale_ = true;
    pointed_.reset();
    update();
}

void PictureView::redraw() {
    is_stale_ = false;
    const Canvas canvas{sight().size().toSize(), devicePixelRatioF(), world(), Theme(palette()), font()};
    worker_.start([picture = picture_,
                   canvas](Job& job) { return std::make_shared<const Scene>(picture->render(canvas, job)); },
                  [this](std::shared_ptr<const Scene> scene) { scene_ = std::move(scene); });
}

void PictureView::point_at(const Region* region) {
    pointed_ = region != nullptr ? std::optional(*region) : std::nullopt;
    if (region != nullptr) last_pointed_at_ = region->area.center();
    setCursor(region != nullptr ? Qt::PointingHandCursor : Qt::ArrowCursor);
    update();
}

void PictureView::pick() {
    if (pointed_) Q_EMIT picked(picture_->scope(*pointed_));
}

bool PictureView::event(QEvent* event) {
    switch (event->type()) {
    case QEvent::Resize:
    case QEvent::PaletteChange:
    case QEvent::FontChange:
        invalidate();
        break;
    case QEvent::Leave:
        point_at(nullptr);
        break;
    case QEvent::ToolTip:
        QToolTip::showText(static_cast<QHelpEvent*>(event)->globalPos(),
                           pointed_ ? plain_tip(picture_->describe(*pointed_)) : QString(), this);
        return true;
    default:
        break;
    }
    return QWidget::event(event);
}

void PictureView::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme(palette());
    QPainter painter(this);
    painter.fillRect(rect(), theme.paper());
    if (!picture_) return;
    if (scene_ && scene_->image.devicePixelRatio() != devicePixelRatioF() && !scene_->image.isNull())
        is_stale_ = true;
    // A drawing in progress is not cancelled, so that a long drag shows new images along the way.
    if (is_stale_ && !worker_.busy()) redraw();

    const QString help = picture_->legend() + " Click to filter, scroll or + − to zoom.";
    painter.setPen(pointed_ ? theme.ink() : theme.faint());
    draw_label(painter, QRectF(sight().bottomLeft(), rect().bottomRight()).adjusted(6, 0, -6, 0),
               pointed_ ? picture_->describe(*pointed_).replace('\n', "    ") : help);
    if (!scene_ || scene_->world.isEmpty()) return;

    painter.setClipRect(sight());
    const double scale = world().width() / scene_->world.width();
    painter.drawImage(QRectF(world().topLeft() - scene_->world.topLeft() * scale,
                             QSizeF(scene_->image.size()) * scale / scene_->image.devicePixelRatio()),
                      scene_->image);
    if (!pointed_) return;
    const double growth = pointed_->area.width() < 6 ? 3 : 0;
    painter.setPen(QPen(theme.ink(), 2));
    painter.drawRect(pointed_->area.adjusted(-growth, -growth, growth, growth));
}

void PictureView::keyPressEvent(QKeyEvent* event) {
    if (!picture_ || (event->modifiers() & (Qt::ControlModifier | Qt::AltModifier)) != 0)
        return event->ignore();
    const QPointF from = last_pointed_at_.value_or(sight().center());
    const QPointF direction = direction_of(event->key());
    const int key = event->key();
    if (!direction.isNull() && event->modifiers().testFlag(Qt::ShiftModifier)) {
        move_by(-direction * sight().height() / 4);
    } else if (!direction.isNull()) {
        const Region* next = scene() != nullptr ? scene()->region_towards(from, direction) : nullptr;
        if (next == nullptr && !pointed_ && scene() != nullptr) next = scene()->region_at(from);
        if (next != nullptr) point_at(next);
    } else if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus) {
        zoom_by(key == Qt::Key_Minus ? 1 / kZoomStep : kZoomStep, from);
    } else if (key == Qt::Key_0 || key == Qt::Key_Home) {
        zoom_by(0, sight().center());
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Space) {
        pick();
    } else {
        event->ignore();
    }
}

void PictureView::wheelEvent(QWheelEvent* event) {
    if (picture_) zoom_by(std::pow(kZoomStep, event->angleDelta().y() / kWheelNotch), event->position());
}

void PictureView::mousePressEvent(QMouseEvent* event) {
    pressed_at_ = event->pos();
    is_dragging_ = false;
}

void PictureView::mouseMoveEvent(QMouseEvent* event) {
    if (!picture_) return;
    if (!event->buttons().testFlag(Qt::LeftButton)) {
        point_at(scene() != nullptr ? scene()->region_at(event->pos()) : nullptr);
    } else if (is_dragging_ ||
               (event->pos() - pressed_at_).manhattanLength() >= QApplication::startDragDistance()) {
        is_dragging_ = true;
        move_by(event->pos() - std::exchange(pressed_at_, event->pos()));
    }
}

void PictureView::mouseReleaseEvent(QMouseEvent* event) {
    if (is_dragging_ || event->button() != Qt::LeftButton || scene() == nullptr) return;
    point_at(scene()->region_at(event->pos()));
    pick();
}

}  // namespace clonewheel::gui
