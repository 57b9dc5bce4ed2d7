#include "gui/panel/model/places_to_set_aside.hpp"

#include <algorithm>
#include <filesystem>

#include "base/files.hpp"

namespace clonewheel::gui {
namespace {

/// Empty if the file is not in the project's folder.
std::string path_in_project(const Results& scan, FileId file) {
    const std::filesystem::path place = scan.workspace().place_of(file);
    if (place.empty()) return {};
    const std::filesystem::path real = real_path(place.parent_path()) / place.filename();
    return lies_in(real, scan.folder) ? real.lexically_relative(scan.folder) : "";
}

/// Adds the part of a file's `path` before `end`, unless it is there already or holds all the code.
void offer(const Results& scan, FileId file, const std::string& path, std::size_t end,
           std::vector<PlaceToSetAside>& places) {
    const Corpus& corpus = scan.corpus();
    const std::string_view reported = corpus[file].path;
    const std::string_view below = std::string_view(path).substr(end);
    if (!reported.ends_with(below) ||
        std::ranges::count(places, path.substr(0, end), &PlaceToSetAside::path) > 0)
        return;
    const auto holds = [&](const SourceFile& other) {
        return below.empty() ? other.path == reported
                             : other.path.starts_with(reported.substr(0, reported.size() - below.size()));
    };
    if (holds(corpus.files.front()) && holds(corpus.files.back())) return;
    PlaceToSetAside& place = places.emplace_back(PlaceToSetAside{path.substr(0, end)});
    for (const clones::CloneClass& clone : scan.findings.classes) {
        if (std::ranges::any_of(clone.occurrences,
                                [&](const Fragment& copy) { return holds(corpus[copy.file]); }))
            ++place.classes[clone.role];
    }
}

}  // namespace

std::vector<PlaceToSetAside> places_to_set_aside(const Results& scan, const std::vector<FileId>& files) {
    std::vector<PlaceToSetAside> places;
    std::vector<PlaceToSetAside> single_files;
    for (const FileId file : files) {
        const std::string path = path_in_project(scan, file);
        if (path.empty()) continue;
        for (std::size_t end = path.size(); end > 0; --end) {
            if (path[end - 1] == '/') offer(scan, file, path, end, places);
        }
        offer(scan, file, path, path.size(), single_files);
    }
    places.insert(places.end(), single_files.begin(), single_files.end());
    return places;
}

}  // namespace clonewheel::gui
