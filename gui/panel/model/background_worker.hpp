// Everything slow runs in a background worker, so that the window never freezes. Mostly only the user's
// latest request matters, so new work cancels the work before it, whose result is dropped.
#pragma once

#include <QObject>
#include <QString>
#include <QThreadPool>
#include <functional>
#include <memory>
#include <stop_token>
#include <utility>

#include "base/job.hpp"

namespace clonewheel::gui {

class BackgroundWorker : public QObject {
    Q_OBJECT

public:
    /// A worker is a member of its owner, declared after whatever its callbacks use.
    explicit BackgroundWorker(QObject* owner = nullptr);
    /// Stops the work and waits for it.
    ~BackgroundWorker() override;

    /// Calls `work(job)` on the worker's thread, and then `done` with its result on this one.
    template <class Work, class Done>
    void start(Work work, Done done) {
        cancel();
        queue(std::move(work), std::move(done));
    }
    /// The same, but the work before it is finished first.
    template <class Work, class Done>
    void queue(Work work, Done done) {
        run([work = std::move(work), done = std::move(done)](Job& job) -> Continuation {
            return [done, result = work(job)]() mutable { done(std::move(result)); };
        });
    }
    void cancel();
    /// Returns when the thread has done all its work.
    void wait() { thread_.waitForDone(); }

    /// True until the thread has really stopped.
    [[nodiscard]] bool busy() const { return unfinished_ > 0; }

Q_SIGNALS:
    void busy_changed();
    /// `fraction` is negative if the stage cannot tell.
    void progressed(const QString& stage, double fraction);
    void failed(const QString& message);

private:
    using Continuation = std::function<void()>;

    void run(std::function<Continuation(Job&)> work);
    Continuation attempt(const std::function<Continuation(Job&)>& work, const std::stop_token& stop);

    QThreadPool thread_;
    std::stop_source stop_;
    int unfinished_ = 0;
};

/// Shares a value that takes long to free. It is freed on a background thread, so that the UI thread does not
/// stall if it drops the last reference.
template <class T>
[[nodiscard]] std::shared_ptr<T> share_and_free_in_background(std::unique_ptr<T> value) {
    return {value.release(), [](const T* last) {
                QThreadPool* pool = QThreadPool::globalInstance();
                if (pool == nullptr) return std::default_delete<const T>()(last);  // the program is ending
                pool->start([last] { std::default_delete<const T>()(last); });
            }};
}

}  // namespace clonewheel::gui
