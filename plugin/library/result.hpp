// A C caller reads findings through plain structs and pointers, so something must own what those point to.
// This is that owner, which the C header declares as an opaque type.
#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "plugin/engine/scan.hpp"
#include "plugin/include/clonewheel.h"
#include "plugin/reports/write.hpp"

/// Findings as the structs of the C header. A class is converted when it is first asked for, since a host
/// may show only a few. The result shares the corpus, so it outlives its session. Thread-safe.
struct clonewheel_result {
public:
    enum class Origin { Scan, Search };

    clonewheel_result(std::shared_ptr<const clonewheel::engine::Workspace> workspace,
                      clonewheel::clones::Findings findings, Origin origin,
                      const clonewheel::engine::Notes& notes = {});
    clonewheel_result(const clonewheel_result&) = delete;
    clonewheel_result& operator=(const clonewheel_result&) = delete;
    ~clonewheel_result();

    [[nodiscard]] const clonewheel_summary& summary() const { return summary_; }
    /// Null past the last class.
    [[nodiscard]] const clonewheel_class* class_at(std::size_t index) const;
    /// Null past the last bug.
    [[nodiscard]] const clonewheel_bug* bug_at(std::size_t index) const;
    [[nodiscard]] clonewheel::reports::Report report(std::stop_token stop) const;

private:
    class Bug;
    class Class;

    std::shared_ptr<const clonewheel::engine::Workspace> workspace_;
    clonewheel::clones::Findings findings_;
    Origin origin_;
    std::string notes_;
    std::vector<clonewheel_skipped_file> skipped_;
    std::vector<std::unique_ptr<const Bug>> bugs_;
    clonewheel_summary summary_{};

    mutable std::mutex mutex_;
    mutable std::vector<std::unique_ptr<const Class>> classes_;
};
