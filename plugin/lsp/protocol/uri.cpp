#include "plugin/lsp/protocol/uri.hpp"

#include <fmt/format.h>

#include <charconv>

#include "base/text.hpp"

namespace clonewheel::lsp {
namespace {

/// A percent sign that starts no escape stands for itself.
std::string percent_decoded(std::string_view text) {
    std::string bytes;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char* digits = text.data() + at + 1;
        unsigned char byte = 0;
        const bool is_escape = text[at] == '%' && at + 2 < text.size() &&
                               std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
        bytes += is_escape ? static_cast<char>(byte) : text[at];
        if (is_escape) at += 2;
    }
    return bytes;
}

bool needs_no_escape(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || (byte >= '0' && byte <= '9') ||
           std::string_view("/-._~").find(byte) != std::string_view::npos;
}

}  // namespace

std::filesystem::path path_in(std::string_view uri) {
    constexpr std::string_view kScheme = "file:";
    if (lower_case(uri.substr(0, kScheme.size())) != kScheme) return {};
    uri.remove_prefix(kScheme.size());
    if (uri.starts_with("//")) {
        const std::string_view host = uri.substr(2, uri.find('/', 2) - 2);
        if (!host.empty() && lower_case(host) != "localhost") return {};
        uri.remove_prefix(2 + host.size());
    }
    const std::string bytes = percent_decoded(uri);
    if (!bytes.starts_with('/') || bytes.find('\0') != bytes.npos) return {};
    const std::filesystem::path path = std::filesystem::path(bytes).lexically_normal();
    return path.has_filename() ? path : path.parent_path();
}

std::string uri_of(const std::filesystem::path& path) {
    std::string uri = "file://";
    for (const char byte : path.native()) {
        if (needs_no_escape(byte)) {
            uri += byte;
        } else {
            uri += fmt::format("%{:02X}", static_cast<unsigned char>(byte));
        }
    }
    return uri;
}

}  // namespace clonewheel::lsp
