#include "gui/panel/model/background_worker.hpp"

#include <exception>
#include <new>

#include "base/error.hpp"
#include "gui/panel/model/display_text.hpp"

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
    stop_ = std::stop_source();
}

void BackgroundWorker::run(std::function<Continuation(Job&)> work) {
    thread_.start([this, work = std::move(work), stop = stop_.get_token()] {
        auto finish = [this, stop, continuation = attempt(work, stop)] {
            if (continuation && !stop.stop_requested()) continuation();
            if (--unfinished_ == 0) Q_EMIT busy_changed();
        };
        QMetaObject::invokeMethod(this, std::move(finish), Qt::QueuedConnection);
    });
    if (++unfinished_ == 1) Q_EMIT busy_changed();
}

BackgroundWorker::Continuation BackgroundWorker::attempt(const std::function<Continuation(Job&)>& work,
                                                         const std::stop_token& stop) {
    // A result may keep the job's token, as a git revision does to read its files later. So a request to stop
    // reaches that token only while the work runs.
    std::stop_source running;
    const std::stop_callback pass_on(stop, [&running] { running.request_stop(); });
    Job job(running.get_token(), [this, stop](const Progress& progress) {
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
