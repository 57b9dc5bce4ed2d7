// The keys and the drops that reach the panel itself.
#include <QAction>
#include <QDropEvent>
#include <QMimeData>
#include <QUrl>

#include "gui/panel/frame/notice_bar.hpp"
#include "gui/panel/panel.hpp"

namespace clonewheel::gui {
namespace {

std::vector<std::string> local_paths(const QMimeData& data) {
    std::vector<std::string> paths;
    for (const QUrl& url : data.urls()) {
        if (!url.isLocalFile()) continue;
        paths.push_back(
            QByteArray::fromPercentEncoding(url.path(QUrl::FullyEncoded).toLatin1()).toStdString());
    }
    return paths;
}

}  // namespace

bool Panel::back_out() {
    if (session_.busy()) {
        session_.cancel();
    } else if (!notice_->isHidden()) {
        notice_->hide();
    } else if (!search_notice_->isHidden()) {
        session_.end_search();
    } else {
        return !shows_overview() && browser_->filter_bar().clear();
    }
    return true;
}

QAction* Panel::action_for(const QKeyEvent& key) const {
    const QKeySequence pressed(key.key() | static_cast<int>(key.modifiers() & ~Qt::KeypadModifier));
    for (QAction* action : actions()) {
        if (action->isEnabled() && !action->shortcut().isEmpty() && action->shortcut() == pressed)
            return action;
    }
    return nullptr;
}

// An editor has shortcuts of its own for most of our keys. While the focus is in the panel, ours win.
bool Panel::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride && is_embedded()) {
        if (QAction* action = action_for(*static_cast<QKeyEvent*>(event)); action != nullptr) {
            event->accept();
            return true;
        }
    }
    return QWidget::event(event);
}

void Panel::keyPressEvent(QKeyEvent* event) {
    if (QAction* action = action_for(*event); action != nullptr) return action->trigger();
    event->setAccepted(event->key() == Qt::Key_Escape && back_out());
}

void Panel::dragEnterEvent(QDragEnterEvent* event) {
    if (local_paths(*event->mimeData()).empty()) return;
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

void Panel::dropEvent(QDropEvent* event) {
    session_.open(local_paths(*event->mimeData()));
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

}  // namespace clonewheel::gui
