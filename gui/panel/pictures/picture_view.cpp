#include "gui/panel/pictures/picture_view.hpp"

#include <QApplication>
#include <QKeyEvent>
#include <QPainter>
#include <QPushButton>
#include <QToolTip>
#include <algorithm>
#include <cmath>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/pictures/picture_file.hpp"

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

PictureView::PictureView(PictureMaker make, QWidget* parent)
    : QWidget(parent), make_(make), save_button_(new QPushButton("Save Picture…", this)) {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_OpaquePaintEvent);
    connect(save_button_, &QPushButton::clicked, this, &PictureView::save_requested);
    connect(&saving_, &BackgroundWorker::failed, this, &PictureView::failed);
    connect(&worker_, &BackgroundWorker::failed, this, &PictureView::failed);
    connect(&worker_, &BackgroundWorker::busy_changed, this, qOverload<>(&QWidget::update));
}

void PictureView::show_classes(SharedResults results, Filter filter) {
    if (picked_ && filter.scope == picked_) filter.scope = filter_.scope;
    if (results == results_ && filter == filter_) return;
    results_ = std::move(results);
    filter_ = std::move(filter);
    is_outdated_ = true;
    invalidate();
}

void PictureView::reset_zoom() {
    zoom_ = 1;
    centre_ = {0.5, 0.5};
    invalidate();
}

void PictureView::save(const std::string& file) {
    if (!picture_) return;
    saving_.start(
        [picture = picture_, seen = canvas(), file](Job& job) {
            save_picture(*picture, seen, file, job);
            return QString("Saved the picture as " + readable(file) + '.');
        },
        [this](const QString& message) { Q_EMIT saved(message); });
}

QRectF PictureView::sight() const {
    return rect().adjusted(0, 0, 0, -2 * legend_height(fontMetrics()));
}

Canvas PictureView::canvas() const {
    return {sight().size().toSize(), devicePixelRatioF(), world(), Theme(palette()), font()};
}

QRectF PictureView::world() const {
    const QRectF whole = picture_->fit(sight());
    const QSizeF size = whole.size() * zoom_;
    return {whole.center() - QPointF(centre_.x() * size.width(), centre_.y() * size.height()), size};
}

void PictureView::zoom_by(double factor, QPointF fixed) {
    const QRectF before = world();
    const double zoom = std::clamp(zoom_ * factor, 1.0, picture_->deepest_zoom());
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

void PictureView::remake() {
    is_outdated_ = false;
    worker_.start(
        [make = make_, results = results_, filter = filter_](Job& job) { return make(results, filter, job); },
        [this](std::shared_ptr<const Picture> picture) {
            picture_ = std::move(picture);
            setAccessibleDescription(picture_->legend(Theme(palette())).explanation);
            invalidate();
        });
}

void PictureView::redraw() {
    is_stale_ = false;
    worker_.start([picture = picture_, seen = canvas()](
                      Job& job) { return std::make_shared<const Scene>(picture->render(seen, job)); },
                  [this](std::shared_ptr<const Scene> scene) { scene_ = std::move(scene); });
}

void PictureView::point_at(const Region* region) {
    pointed_ = region != nullptr ? std::optional(*region) : std::nullopt;
    if (region != nullptr) last_pointed_at_ = region->area.center();
    setCursor(region != nullptr ? Qt::PointingHandCursor : Qt::ArrowCursor);
    update();
}

void PictureView::pick() {
    if (!pointed_) return;
    picked_ = picture_->scope(*pointed_);
    Q_EMIT picked(*picked_);
}

bool PictureView::event(QEvent* event) {
    switch (event->type()) {
    case QEvent::Resize:
        save_button_->adjustSize();
        save_button_->move(width() - save_button_->width() - 4, height() - save_button_->height() - 1);
        [[fallthrough]];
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
    if (is_outdated_) remake();
    if (!picture_) return;
    if (scene_ && scene_->image.devicePixelRatio() != devicePixelRatioF() && !scene_->image.isNull())
        is_stale_ = true;
    // A drawing in progress is not cancelled, so that a long drag shows new images along the way.
    if (is_stale_ && !worker_.busy()) redraw();

    paint_footer(painter, theme);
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

void PictureView::paint_footer(QPainter& painter, const Theme& theme) const {
    const QRectF row(sight().bottomLeft(), QSizeF(width(), legend_height(fontMetrics())));
    const Legend legend = picture_->legend(theme);
    draw_legend(painter, row, legend, theme);
    const QRectF below = row.translated(0, row.height()).adjusted(6, 0, -save_button_->width() - 10, 0);
    if (pointed_) return draw_label(painter, below, picture_->describe(*pointed_).replace('\n', "    "));
    painter.setFont(bold(font()));
    draw_label(painter, below, legend.next_step);
    const int taken = painter.fontMetrics().horizontalAdvance(legend.next_step + "    ");
    painter.setFont(font());
    painter.setPen(theme.faint());
    draw_label(painter, below.adjusted(taken, 0, 0, 0),
               picture_->caption() + (picture_->deepest_zoom() > 1 ? ".  Scroll, + or − to zoom." : "."));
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
