// The exported functions. They check the pointers that C gives them, and let no exception out.
#include <fmt/format.h>

#include "base/error.hpp"
#include "plugin/include/clonewheel.h"
#include "plugin/library/session.hpp"

using namespace clonewheel;

namespace {

template <typename Work>
clonewheel_status run(clonewheel_session* session, const Work& work) {
    return session == nullptr ? CLONEWHEEL_BAD_REQUEST : session->run(work);
}

template <typename Pointer>
Pointer required(Pointer pointer, std::string_view name) {
    if (pointer == nullptr) throw UsageError(fmt::format("the argument `{}` is NULL", name));
    return pointer;
}

std::string_view bytes_at(const char* bytes, size_t size, std::string_view name) {
    return size == 0 ? std::string_view() : std::string_view(required(bytes, name), size);
}

/// Sets `*result` to what `make(job)` gives, or to null.
template <typename Make>
clonewheel_status produce(clonewheel_session* session, clonewheel_result** result, const Make& make) {
    if (result != nullptr) *result = nullptr;
    return run(session, [&](Job& job) {
        clonewheel_result*& place = *required(result, "result");
        place = make(job).release();
    });
}

}  // namespace

uint32_t clonewheel_api_version() {
    return CLONEWHEEL_API_VERSION;
}

const char* clonewheel_version() {
    return CLONEWHEEL_VERSION;
}

clonewheel_session* clonewheel_session_new() {
    try {
        return std::make_unique<clonewheel_session>().release();
    } catch (...) {
        return nullptr;
    }
}

void clonewheel_session_free(clonewheel_session* session) {
    delete session;
}

const char* clonewheel_error(const clonewheel_session* session) {
    return session == nullptr ? "the argument `session` is NULL" : session->error().c_str();
}

clonewheel_status clonewheel_set(clonewheel_session* session, const char* name, const char* value) {
    return run(session, [&](Job&) { session->set(required(name, "name"), required(value, "value")); });
}

clonewheel_status clonewheel_load_settings(clonewheel_session* session, const char* folder) {
    return run(session, [&](Job&) {
        session->replace_settings(folder == nullptr ? engine::Settings() : engine::load_settings(folder));
    });
}

clonewheel_status clonewheel_add_path(clonewheel_session* session, const char* path) {
    return run(session, [&](Job&) { session->add_path(required(path, "path")); });
}

clonewheel_status clonewheel_add_buffer(clonewheel_session* session, const char* path, const char* bytes,
                                        size_t size) {
    return run(session, [&](Job&) {
        session->add_buffer({required(path, "path"), std::string(bytes_at(bytes, size, "bytes"))});
    });
}

clonewheel_status clonewheel_remove_buffer(clonewheel_session* session, const char* path) {
    return run(session, [&](Job&) { session->remove_buffer(required(path, "path")); });
}

void clonewheel_disk_changed(clonewheel_session* session) {
    if (session != nullptr) session->disk_changed();
}

void clonewheel_clear_inputs(clonewheel_session* session) {
    if (session != nullptr) session->clear_inputs();
}

clonewheel_status clonewheel_open(clonewheel_session* session) {
    return run(session, [&](Job& job) { session->open(job); });
}

void clonewheel_on_progress(clonewheel_session* session, clonewheel_progress callback, void* context) {
    if (session != nullptr) session->on_progress(callback, context);
}

void clonewheel_cancel(clonewheel_session* session) {
    if (session != nullptr) session->cancel();
}

clonewheel_status clonewheel_scan(clonewheel_session* session, clonewheel_result** result) {
    return produce(session, result, [&](Job& job) { return session->scan(job); });
}

clonewheel_status clonewheel_update(clonewheel_session* session, clonewheel_result** result) {
    return produce(session, result, [&](Job& job) { return session->update(job); });
}

clonewheel_status clonewheel_find(clonewheel_session* session, const char* snippet, size_t size,
                                  const char* language, clonewheel_result** result) {
    return produce(session, result, [&](Job& job) {
        return session->find(bytes_at(snippet, size, "snippet"), required(language, "language"), job);
    });
}

void clonewheel_result_free(clonewheel_result* result) {
    delete result;
}

const clonewheel_summary* clonewheel_get_summary(const clonewheel_result* result) {
    return result == nullptr ? nullptr : &result->summary();
}

const clonewheel_class* clonewheel_get_class(const clonewheel_result* result, size_t index) {
    try {
        return result == nullptr ? nullptr : result->class_at(index);
    } catch (...) {
        return nullptr;
    }
}

const clonewheel_bug* clonewheel_get_bug(const clonewheel_result* result, size_t index) {
    return result == nullptr ? nullptr : result->bug_at(index);
}

clonewheel_status clonewheel_report(clonewheel_session* session, const clonewheel_result* result,
                                    const char* format, clonewheel_writer writer, void* context) {
    return run(session, [&](Job& job) {
        const reports::Sink sink = [write = required(writer, "writer"), context](std::string_view bytes) {
            if (write(context, bytes.data(), bytes.size()) != 0) throw IoError("the report's writer failed");
        };
        reports::write(required(result, "result")->report(job.stop_token()),
                       reports::format_named(required(format, "format")), sink);
    });
}
