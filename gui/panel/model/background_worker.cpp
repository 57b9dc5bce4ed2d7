#include "gui/panel/model/background_worker.hpp"

#include <exception>
#include <new>

#include "base/error.hpp"
#include "gui/panel/model/words.hpp"

namespace clonewheel::gui {

BackgroundWorker::BackgroundWorker(QObject* owner) : QObject(owner) {
    thread_.setMaxThreadCount(1);
}

BackgroundWorker::~BackgroundWorker() {
    stop_.request_stop();
    thread_.waitForDone();
}

void BackgroundWorker::cancel() {
    stop_.request_stop();
}

void BackgroundWorker::run(std::function<Sequel(Job&)> work) {
    std::exchange(stop_, {}).request_stop();
    thread_.start([this, work = std::move(work), stop = stop_.get_token()] {
        auto finish = [this, stop, sequel = attempt(work, stop)] {
            if (sequel && !stop.stop_requested()) sequel();
            if (--unfinished_ == 0) Q_EMIT busy_changed();
        };
        QMetaObject::invokeMethod(this, std::move(finish), Qt::QueuedConnection);
    });
    if (++unfinished_ == 1) Q_EMIT busy_changed();
}

BackgroundWorker::Sequel BackgroundWorker::attempt(const std::function<Sequel(Job&)>& work,
                                                   const std::stop_token& stop) {
    Job job(stop, [this, stop](const Progress& progress) {
        const double fraction =
            progress.total == 0 ? -1
                                : static_cast<double>(progress.done) / static_cast<double>(progress.total);
        auto tell = [this, stop, stage = readable(progress.stage), fraction] {
            if (!stop.stop_requested()) Q_EMIT progressed(stage, fraction);
        };
        QMetaObject::invokeMethod(this, std::move(tell), Qt::QueuedConnection);
    });
    try {
        job.check();
        return work(job);
    } catch (const Cancelled&) {
        return {};
    } catch (const std::bad_alloc&) {
        return [this] { Q_EMIT failed("Out of memory. Open a smaller folder, or exclude a part of it."); };
    } catch (const std::exception& error) {
        return [this, message = readable(error.what())] { Q_EMIT failed(message); };
    }
}

}  // namespace clonewheel::gui
