// PMD CPD runs in Java and asks for tokens one file at a time. Starting a process for each file would be
// slow, so one process answers all requests of a run, by the protocol in docs/hosts.md.
#pragma once

#include <functional>
#include <istream>
#include <stop_token>
#include <string_view>

namespace clonewheel::pmd {

using Writer = std::function<void(std::string_view)>;

/// Answers requests until they end; `reply` gets one whole answer at a time. A file that a scan would skip
/// has no tokens, and `warn` is told why. Throws CorruptData if a request is malformed, and Cancelled.
void serve(std::istream& requests, const Writer& reply, const Writer& warn, const std::stop_token& stop);

}  // namespace clonewheel::pmd
