// The panel follows the files as they change. QFileSystemWatcher would need a watch for each file to see it
// rewritten, and a user has only some thousands for all programs together. So this asks inotify directly,
// which needs one for each folder. It does not tell what has changed: the live index finds that out.
#pragma once

#include <QObject>
#include <QSocketNotifier>
#include <QTimer>

#include "base/files.hpp"
#include "gui/panel/model/background_worker.hpp"
#include "gui/panel/model/results.hpp"

namespace clonewheel::gui {

class FolderWatcher : public QObject {
    Q_OBJECT

public:
    explicit FolderWatcher(QObject* owner);

    /// Watches the folders that a scan of `paths` has read or may come to read, and no others.
    void watch(std::vector<std::string> paths, SharedResults scan);

Q_SIGNALS:
    /// Once for a burst of changes.
    void changed();
    /// The system's limit is reached. It is sent once.
    void incomplete();

private:
    void take_events();

    Descriptor inotify_;
    QSocketNotifier notifier_;
    QTimer delay_;
    std::vector<int> watches_;  ///< ascending; used on the worker's thread only
    bool has_complained_ = false;
    BackgroundWorker worker_{this};
};

}  // namespace clonewheel::gui
