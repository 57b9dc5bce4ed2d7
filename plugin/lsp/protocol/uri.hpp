// The protocol names files by URIs, and clients differ in which characters they escape. So URIs are decoded
// to paths before they are compared.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace clonewheel::lsp {

/// An absolute path with no slash at its end. Empty unless the URI names a file on this machine.
[[nodiscard]] std::filesystem::path path_in(std::string_view uri);

/// `path` is absolute.
[[nodiscard]] std::string uri_of(const std::filesystem::path& path);

}  // namespace clonewheel::lsp
