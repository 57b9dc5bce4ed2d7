// The panel scans again whenever a file may have changed, which is often, and mostly finds that little has.
// A scanner keeps what makes that cheap: the live index of one project, and the scan of the earlier state
// that it is compared with.
#pragma once

#include <memory>
#include <optional>

#include "gui/panel/model/results.hpp"
#include "gui/panel/model/scan_request.hpp"
#include "plugin/engine/live_index.hpp"

namespace clonewheel::gui {

/// Use it on one thread at a time, and with the same paths in each request.
class Scanner {
public:
    /// Returns `last` itself if nothing that it shows has changed. If `last` is null, the earlier state is
    /// read again too. Failures are those of base/error.hpp.
    [[nodiscard]] SharedResults scan(const ScanRequest& request, const Buffers& buffers,
                                     const SharedResults& last, Job& job);

private:
    void update_index(const ScanRequest& request, const Buffers& buffers, const engine::Settings& settings);
    void compare(Results& results, const EarlierState& earlier, Job& job);

    std::optional<engine::LiveIndex> index_;
    engine::Settings settings_;  ///< as the index has them
    Buffers buffers_;            ///< likewise
    std::shared_ptr<const Project> project_;
    EarlierState earlier_;
    SharedResults earlier_scan_;
    /// Of the job that opened the earlier state. If that was cancelled, git reads no more files for it.
    std::stop_token earlier_stop_;
};

}  // namespace clonewheel::gui
