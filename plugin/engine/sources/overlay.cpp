#include "plugin/engine/sources/overlay.hpp"

#include <utility>

namespace clonewheel::engine {

Overlay::Overlay(std::unique_ptr<Source> base) : Source(base->options()), base_(std::move(base)) {
    listing_ = base_->listing();
    listing_.files.clear();
}

void Overlay::keep(std::size_t file_of_base, Reader reader) {
    listing_.files.push_back(base_->listing().files[file_of_base]);
    files_.push_back({file_of_base, std::move(reader)});
}

void Overlay::add(const std::string& path, std::string bytes) {
    const parsers::Language* language = files::language_of(path, bytes, options_);
    if (language == nullptr || !files::admits(options_, path, language->name)) return;
    listing_.files.push_back({.path = path,
                              .language = language,
                              .size = bytes.size(),
                              .clues = files::clues_to_role(path, *language, options_)});
    files_.push_back({.reader = [own = std::move(bytes)] { return own; }});
}

std::string Overlay::bytes(std::size_t file) const {
    return files_[file].reader ? files_[file].reader() : base_->bytes(files_[file].of_base);
}

std::string Overlay::path_on_disk(std::size_t file) const {
    return files_[file].reader ? std::string() : base_->path_on_disk(files_[file].of_base);
}

}  // namespace clonewheel::engine
