#include "gui/panel/pictures/picture_file.hpp"

#include <QBuffer>
#include <QPainter>
#include <QSvgGenerator>

#include "base/files.hpp"
#include "gui/panel/model/display_text.hpp"

namespace clonewheel::gui {
namespace {

/// Twice the screen's pixels stay sharp in print and on dense displays.
constexpr int kPngScale = 2;

void paint_page(QPaintDevice& device, const Picture& picture, const Canvas& canvas, int line, Job& job) {
    QPainter painter(&device);
    QRectF row(0, canvas.size.height(), canvas.size.width(), line);
    painter.fillRect(canvas.sight().adjusted(0, 0, 0, 2 * line), canvas.theme.paper());
    picture.paint(painter, canvas, job);
    painter.setFont(canvas.font);
    draw_legend(painter, row, picture.legend(canvas.theme), canvas.theme);
    painter.setPen(canvas.theme.faint());
    draw_label(painter, row.translated(0, line).adjusted(6, 0, -6, 0), picture.caption());
}

}  // namespace

void save_picture(const Picture& picture, const Canvas& canvas, const std::filesystem::path& file, Job& job) {
    const int line = legend_height(QFontMetrics(canvas.font));
    const QSize size = canvas.size + QSize(0, 2 * line);
    QImage image(size * kPngScale, QImage::Format_RGB32);
    QBuffer buffer;
    if (qt_path(file).endsWith(".png", Qt::CaseInsensitive)) {
        image.setDevicePixelRatio(kPngScale);
        paint_page(image, picture, canvas, line, job);
        image.save(&buffer, "PNG");
    } else {
        QSvgGenerator svg;
        svg.setOutputDevice(&buffer);
        svg.setResolution(image.logicalDpiY());  // so that text has the size that it has on the screen
        svg.setSize(size);
        svg.setViewBox(QRect(QPoint(), size));
        svg.setTitle("Duplicated code");
        svg.setDescription(picture.legend(canvas.theme).explanation);
        paint_page(svg, picture, canvas, line, job);
    }
    AtomicFile out(file);
    out.write(buffer.data().toStdString());
    out.commit();
}

}  // namespace clonewheel::gui
