#include "cli/arguments/input_paths.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>

#include "base/error.hpp"
#include "base/files.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/files/text/lines.hpp"

namespace clonewheel::cli {
namespace {

namespace fs = std::filesystem;

/// A list may be a pipe, as in `--file-list <(git ls-files)`.
std::string bytes_of(const std::string& list) {
    if (list == "-") return {std::istreambuf_iterator(std::cin), {}};
    if (std::error_code error; !fs::is_fifo(list, error)) return read_file(list);
    std::ifstream pipe(list, std::ios::binary);
    return {std::istreambuf_iterator(pipe), {}};
}

bool is_there(std::string_view path) {
    std::error_code error;
    return fs::exists(fs::symlink_status(path, error));
}

/// The path that a line of a file list names; empty if there is no such file. The line is tried as it stands,
/// and then decoded and without surrounding spaces or quotes.
std::string path_in(std::string_view line) {
    if (is_there(line)) return std::string(line);
    line = files::trimmed(line);
    if (line.size() > 2 && line.starts_with('"') && line.ends_with('"'))
        line = line.substr(1, line.size() - 2);
    const std::string decoded = files::decode(line);
    return is_there(decoded) ? decoded : "";
}

void add_paths_in(const std::string& list, std::vector<std::string>& paths) {
    std::string text = bytes_of(list);
    // A path may be any bytes, so only a list in Unicode is converted as a whole.
    if (files::encoding_of(text, "LATIN1").starts_with("UTF-")) text = files::decode(text);
    const std::string name = list == "-" ? "standard input" : list;
    const std::size_t before = paths.size();
    std::string_view rest = text;
    for (std::size_t number = 1; !rest.empty(); ++number) {
        const std::string_view line = files::take_line(rest);
        if (files::trimmed(line).empty()) continue;
        if (paths.emplace_back(path_in(line)).empty()) {
            throw IoError(fmt::format("{}:{}: there is no such file or folder: {}", name, number,
                                      files::trimmed(line)));
        }
    }
    if (paths.size() == before) throw UsageError(name + ": the file list is empty");
}

}  // namespace

Flag file_list_flag() {
    return {.name = "file-list",
            .value = "FILE",
            .help = "Take paths from this file too, one on each line; - is standard input",
            .repeats = true};
}

std::vector<std::string> input_paths(const Arguments& arguments) {
    std::vector<std::string> paths = arguments.all("PATH");
    for (const std::string& list : arguments.all("file-list")) add_paths_in(list, paths);
    return paths;
}

std::vector<std::string> paths_to_scan(const Arguments& arguments) {
    const std::vector<std::string> paths = input_paths(arguments);
    return paths.empty() ? std::vector<std::string>{"."} : paths;
}

std::vector<Flag> with_inputs(std::vector<Flag> first) {
    first.push_back({.name = "PATH",
                     .help = "Folders, files, archives and git:REV (default: the working folder)",
                     .repeats = true});
    first.push_back(file_list_flag());
    return first;
}

}  // namespace clonewheel::cli
