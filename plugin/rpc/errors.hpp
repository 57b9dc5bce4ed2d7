// A client tells failures apart by a number, so code that cannot serve a request throws an error that has
// one, and the connection turns it into a response.
#pragma once

#include <string>

#include "base/error.hpp"

namespace clonewheel::rpc {

enum class ErrorCode {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    // The Language Server Protocol adds these.
    ServerNotInitialized = -32002,
    RequestCancelled = -32800,
    ContentModified = -32801,
    RequestFailed = -32803,
};

struct RequestError : Error {
    RequestError(ErrorCode error_code, const std::string& message) : Error(message), code(error_code) {}

    ErrorCode code;
};

}  // namespace clonewheel::rpc
