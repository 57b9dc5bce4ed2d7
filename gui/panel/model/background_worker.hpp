// Everything slow happens in a worker, so that the window never waits. The user's latest wish is the only
// one that counts: new work stops the work before it, whose result is then dropped.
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
        run([work = std::move(work), done = std::move(done)](Job& job) -> Sequel {
            return [done, result = work(job)]() mutable { done(std::move(result)); };
        });
    }
    void cancel();

    /// True until the thread has really stopped.
    [[nodiscard]] bool busy() const { return unfinished_ > 0; }

Q_SIGNALS:
    void busy_changed();
    /// `fraction` is negative if the stage cannot tell.
    void progressed(const QString& stage, double fraction);
    void failed(const QString& message);

private:
    using Sequel = std::function<void()>;

    void run(std::function<Sequel(Job&)> work);
    Sequel attempt(const std::function<Sequel(Job&)>& work, const std::stop_token& stop);

    QThreadPool thread_;
    std::stop_source stop_;
    int unfinished_ = 0;
};

/// Shares a value that takes long to free. That happens in the background, whoever lets go last.
template <class T>
[[nodiscard]] std::shared_ptr<const T> share_large(std::unique_ptr<T> value) {
    return {value.release(), [](const T* last) {
                QThreadPool* pool = QThreadPool::globalInstance();
                if (pool == nullptr) return std::default_delete<const T>()(last);  // the program is ending
                pool->start([last] { std::default_delete<const T>()(last); });
            }};
}

}  // namespace clonewheel::gui
