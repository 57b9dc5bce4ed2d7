#include "plugin/lsp/analysis/earlier_texts.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/git/work_trees.hpp"

namespace clonewheel::lsp {
namespace {

std::optional<std::string> committed_text(const std::filesystem::path& file, const files::Options& options,
                                          const Job& job) try {
    const git::WorkTrees work_trees(job.stop_token());
    const std::filesystem::path top = work_trees.top_above(file);
    if (top.empty() || file.native().find('\n') != std::string::npos) return std::nullopt;
    const std::string name = "HEAD:" + file.lexically_relative(top).native();
    return files::decode(work_trees.open(top)->bytes_of(name), options.encoding);
} catch (const IoError&) {
    return std::nullopt;
}

}  // namespace

void EarlierTexts::disk_changed() {
    for (auto& [path, committed] : committed_) committed.is_current = false;
}

void EarlierTexts::keep_only(const OpenDocuments& documents) {
    std::erase_if(committed_, [&](const auto& entry) {
        return std::ranges::none_of(documents,
                                    [&](const auto& open) { return open.second.path.real == entry.first; });
    });
}

std::vector<std::string> EarlierTexts::of(const OpenDocument& document, const std::string& now,
                                          const files::Options& options, const Job& job) {
    std::vector<std::string> texts;
    if (!document.is_untitled()) {
        // Git is not asked again about a document that is still as it was committed.
        Committed& committed = committed_[document.path.real];
        if (!committed.is_current && committed.text != now)
            committed = {committed_text(document.path.real, options, job), true};
        if (committed.text) texts.push_back(*committed.text);
    }
    texts.push_back(files::decode(*document.text_when_opened));
    texts.push_back(files::decode(*document.text_when_saved));
    texts.erase(std::ranges::find(texts, now), texts.end());
    texts.erase(std::unique(texts.begin(), texts.end()), texts.end());
    return texts;
}

}  // namespace clonewheel::lsp
