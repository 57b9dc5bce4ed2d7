#include "gui/panel/model/file_tree.hpp"

#include <algorithm>
#include <limits>
#include <string_view>

#include "gui/panel/model/display_text.hpp"
#include "plugin/reports/content/places.hpp"

namespace clonewheel::gui {
namespace {

/// The length of the folders that two paths start with, the last slash included.
std::size_t shared_folders(std::string_view a, std::string_view b) {
    const auto same = static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
    return a.substr(0, same).rfind('/') + 1;
}

/// Sorts as the files of a corpus do.
std::string bookmark_name(const SourceFile& file) {
    return file.path + '\0' + file.archive + '\0' + file.revision + '\0';
}

}  // namespace

FileTree::FileTree(const Corpus& corpus) : corpus_(corpus) {
    if (corpus.files.empty()) return;
    root_length_ = shared_folders(corpus.files.front().path, corpus.files.back().path);
    nodes_[kRoot].name_begin = nodes_[kRoot].name_end = root_length_;
    std::vector<std::uint32_t> open_folders{kRoot};
    for (std::uint32_t file = 0; file < corpus.files.size(); ++file) {
        starts_.push_back(starts_.back() + corpus.files[file].code().size());
        add_file(file, open_folders);
    }
}

void FileTree::add_file(std::uint32_t file, std::vector<std::uint32_t>& open_folders) {
    const std::string_view path = corpus_.files[file].path;
    const std::size_t shared = file == 0 ? root_length_ : shared_folders(path, corpus_.files[file - 1].path);
    while (open_folders.size() > 1 && nodes_[open_folders.back()].name_end > shared) open_folders.pop_back();

    for (bool is_folder = true; is_folder;) {
        const std::size_t begin = nodes_[open_folders.back()].name_end;
        const std::size_t slash = path.find('/', begin);
        is_folder = slash != std::string_view::npos;
        const auto index = static_cast<std::uint32_t>(nodes_.size());
        nodes_.push_back({file, file + 1, begin, is_folder ? slash + 1 : path.size(), {}});
        nodes_[open_folders.back()].children.push_back(index);
        if (is_folder) open_folders.push_back(index);
    }
    for (const std::uint32_t folder : open_folders) nodes_[folder].end_file = file + 1;
}

QString FileTree::name(const Node& node) const {
    const std::string_view path = corpus_.files[node.first_file].path;
    return readable(path.substr(node.name_begin, node.name_end - node.name_begin));
}

QString FileTree::below_root(std::string_view path) const {
    return readable(path.substr(std::min(root_length_, path.size())));
}

QString FileTree::path(const Node& node) const {
    if (node.children.empty()) return path(FileId{node.first_file});
    return below_root(std::string_view(corpus_.files[node.first_file].path).substr(0, node.name_end));
}

QString FileTree::path(FileId file) const {
    const SourceFile& source = corpus_[file];
    QString own = below_root(source.path);
    if (!source.revision.empty()) return "[git:" + readable(source.revision) + "] " + own;
    if (source.archive.empty()) return own;
    return '[' + readable(source.archive).section('/', -1) + "] " + own;
}

QString FileTree::place(const clones::Occurrence& occurrence) const {
    const std::uint32_t line = extent_of(corpus_, occurrence).start.line;
    return path(occurrence.file) + ':' + readable(reports::line_label(corpus_[occurrence.file], line));
}

Span FileTree::span(FileId file) const {
    const auto index = static_cast<std::size_t>(file);
    return {starts_[index], starts_[index + 1]};
}

Span FileTree::span(const clones::Occurrence& occurrence) const {
    const std::uint64_t start = span(occurrence.file).begin;
    return {start + occurrence.tokens.begin, start + occurrence.tokens.end};
}

std::uint64_t FileTree::token_at(const Bookmark& mark) const {
    const auto file = std::ranges::lower_bound(corpus_.files, mark.file, {}, bookmark_name);
    const std::uint64_t start = starts_[file - corpus_.files.begin()];
    if (file == corpus_.files.end() || bookmark_name(*file) != mark.file) return start;
    return start + std::min(mark.token, file->code().size());
}

Area FileTree::area(Span span) const {
    const auto bookmark = [&](std::uint64_t token) {
        const FileId file = file_at(std::min(token, starts_.back() - 1));
        return Bookmark{bookmark_name(corpus_[file]),
                        static_cast<std::uint32_t>(token - this->span(file).begin)};
    };
    return {bookmark(span.begin), bookmark(span.end)};
}

Area FileTree::area(FileId file) const {
    const std::string name = bookmark_name(corpus_[file]);
    return {{name, 0}, {name, std::numeric_limits<std::uint32_t>::max()}};
}

Area FileTree::area(const Node& node) const {
    if (node.children.empty()) return area(FileId{node.first_file});
    return area_of_folder(corpus_.files[node.first_file].path.substr(0, node.name_end));
}

Area FileTree::area_of_folder(const std::string& folder) {
    return {{folder}, {folder + "\xff\xff"}};
}

FileId FileTree::file_at(std::uint64_t token) const {
    return static_cast<FileId>(std::ranges::upper_bound(starts_, token) - starts_.begin() - 1);
}

}  // namespace clonewheel::gui
