#include "plugin/rpc/message.hpp"

#include <utility>

namespace clonewheel::rpc {
namespace {

void require(bool condition, const char* complaint) {
    if (!condition) throw RequestError(ErrorCode::InvalidRequest, complaint);
}

}  // namespace

Json id_of(const Json& value) {
    const auto id = value.find("id");
    return id != value.end() && (id->is_string() || id->is_number()) ? *id : Json();
}

Message message_from(Json value) {
    require(value.is_object(), "a message must be one JSON object");
    Message message;
    message.id = id_of(value);
    // A response is never answered, even a faulty one, since two programs might then go on for ever.
    if (!value.contains("method") && (value.contains("result") || value.contains("error"))) {
        message.kind = Message::Kind::Response;
        message.result = std::move(value["result"]);
        message.error = std::move(value["error"]);
        return message;
    }
    require(value["jsonrpc"] == "2.0", R"(the message lacks "jsonrpc": "2.0")");
    require(value["method"].is_string(), "the message has no method");
    require(!value.contains("id") || !message.id.is_null(), "an id must be a string or a number");
    Json& params = value["params"];
    require(params.is_null() || params.is_structured(), "params must be an object or an array");
    message.kind = message.id.is_null() ? Message::Kind::Notification : Message::Kind::Request;
    message.method = value["method"].get<std::string>();
    message.params = params.is_null() ? Json::object() : std::move(params);
    return message;
}

}  // namespace clonewheel::rpc
