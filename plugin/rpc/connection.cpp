#include "plugin/rpc/connection.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <string>
#include <utility>

namespace clonewheel::rpc {
namespace {

/// Moves a standard stream to a number that no child inherits.
Descriptor private_copy(int stream, const char* name) {
    Descriptor copy(::fcntl(stream, F_DUPFD_CLOEXEC, STDERR_FILENO + 1));
    if (!copy) throw_io_error(name, "open");
    return copy;
}

void divert_standard_streams() {
    const int nothing = ::open("/dev/null", O_RDWR);  // becomes standard error if that was closed
    if (nothing < 0 || ::dup2(nothing, STDIN_FILENO) < 0 || ::dup2(STDERR_FILENO, STDOUT_FILENO) < 0)
        throw_io_error("standard output", "divert");
    if (nothing > STDERR_FILENO) ::close(nothing);
}

/// Unlike write_all(), it waits if the client has made the pipe non-blocking, and it never throws.
void write_while_open(const Descriptor& output, std::string_view bytes) {
    while (!bytes.empty()) {
        pollfd watched{.fd = output.get(), .events = POLLOUT};
        ::poll(&watched, 1, -1);
        const ssize_t size = ::write(output.get(), bytes.data(), bytes.size());
        if (size < 0 && errno != EINTR && errno != EAGAIN) return;
        if (size > 0) bytes.remove_prefix(size);
    }
}

Json call(std::string_view method, Json params) {
    Json message{{"method", method}};
    if (!params.is_null()) message["params"] = std::move(params);
    return message;
}

}  // namespace

Connection::Connection(Framing framing, std::stop_token stop)
    : framing_(framing),
      input_(private_copy(STDIN_FILENO, "standard input")),
      output_(private_copy(STDOUT_FILENO, "standard output")),
      reader_(input_.get(), framing, std::move(stop)) {
    divert_standard_streams();
}

std::optional<Message> Connection::receive() {
    for (;;) {
        Json id;
        try {
            std::optional<std::string> body = reader_.next();
            if (!body) return std::nullopt;
            Json value = parse_json(std::move(*body));
            id = id_of(value);
            return message_from(std::move(value));
        } catch (const RequestError& error) {
            fail(id, error.code, error.what());
        }
    }
}

void Connection::reply(const Json& id, Json result) {
    send({{"id", id}, {"result", std::move(result)}});
}

void Connection::fail(const Json& id, ErrorCode code, std::string_view message) {
    send({{"id", id}, {"error", {{"code", static_cast<int>(code)}, {"message", message}}}});
}

void Connection::answer(const Json& id, const std::function<Json()>& work) {
    try {
        reply(id, work());
    } catch (const RequestError& error) {
        fail(id, error.code, error.what());
    } catch (const Cancelled& error) {
        fail(id, ErrorCode::RequestCancelled, error.what());
    } catch (const Error& error) {
        fail(id, ErrorCode::RequestFailed, error.what());
    } catch (const Json::exception& error) {
        fail(id, ErrorCode::InvalidParams, error.what());
    } catch (const std::exception& error) {
        fail(id, ErrorCode::InternalError, error.what());
    }
}

void Connection::notify(std::string_view method, Json params) {
    send(call(method, std::move(params)));
}

std::int64_t Connection::request(std::string_view method, Json params) {
    const std::int64_t id = ++last_id_;
    Json message = call(method, std::move(params));
    message["id"] = id;
    send(std::move(message));
    return id;
}

void Connection::send(Json message) {
    message["jsonrpc"] = "2.0";
    const std::string bytes = framed(json_text(message), framing_);
    const std::scoped_lock lock(writing_);
    write_while_open(output_, bytes);
}

}  // namespace clonewheel::rpc
