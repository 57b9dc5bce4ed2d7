// The first scan of a large project takes seconds, and the user should see why nothing is marked yet. The
// protocol lets a server report progress only after the client has agreed, and the work does not wait for
// that.
#pragma once

#include <memory>
#include <string>

#include "base/job.hpp"
#include "plugin/lsp/protocol/client.hpp"

namespace clonewheel::lsp {

/// Shows progress for as long as it lives, if the client can.
class WorkDone {
public:
    WorkDone(Client& client, std::string title);
    WorkDone(const WorkDone&) = delete;
    WorkDone& operator=(const WorkDone&) = delete;
    ~WorkDone();

    void report(const Progress& progress);

private:
    struct State;
    std::shared_ptr<State> state_;  ///< shared with the request for the client's consent
};

}  // namespace clonewheel::lsp
