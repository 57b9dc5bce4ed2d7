// Callers react differently to a bad request, a refusal by the system and damaged data, so each kind of
// failure has its own type. Users read the messages, so each names the file, the cause and, where there is
// one, the way out.
#pragma once

#include <stdexcept>

namespace clonewheel {

/// A failure whose message is meant for the user.
struct Error : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// The request makes no sense: a bad option, or nothing to work on.
struct UsageError : Error {
    using Error::Error;
};

/// The system refused to read or write.
struct IoError : Error {
    using Error::Error;
};

/// Stored data is damaged, or is not what it claims to be.
struct CorruptData : Error {
    using Error::Error;
};

/// The input is sound, but past a limit that the manual states.
struct LimitExceeded : Error {
    using Error::Error;
};

/// The caller asked the work to stop.
struct Cancelled : Error {
    Cancelled() : Error("cancelled") {}
};

}  // namespace clonewheel
