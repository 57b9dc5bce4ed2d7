// JSON-RPC 2.0 has three kinds of message, which differ only in the members that they have. They are told
// apart and checked here, so that a server sees only well-formed ones.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "plugin/rpc/errors.hpp"
#include "plugin/rpc/json_text.hpp"

namespace clonewheel::rpc {

// NOLINTNEXTLINE(bugprone-exception-escape): destroying JSON allocates, to avoid recursion.
struct Message {
    enum class Kind { Request, Notification, Response };

    Kind kind = Kind::Notification;
    Json id;             ///< a string or a number; null in a notification
    std::string method;  ///< empty in a response
    Json params;         ///< an object, which is empty if none were sent, or an array
    Json result;         ///< of a response
    Json error;          ///< of a response; null if the request succeeded
};

/// The id of a message, even of a faulty one, or null if it has no usable one.
[[nodiscard]] Json id_of(const Json& value);

/// Throws RequestError if the value is no message. A batch is none, since neither protocol allows it.
[[nodiscard]] Message message_from(Json value);

}  // namespace clonewheel::rpc
