// How paths, archives and buffers become one corpus.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "base/job.hpp"
#include "corpus/corpus.hpp"
#include "index/archive/reader.hpp"
#include "plugin/engine/settings.hpp"
#include "plugin/engine/workspace.hpp"

namespace clonewheel::engine {

struct OnDisk {
    std::string path;  ///< absolute
};
struct InMemory {
    std::string text;  ///< decoded
};
struct InArchive {
    std::size_t archive = 0;
    std::size_t file = 0;
};
/// Where a file's text can be had.
using Origin = std::variant<OnDisk, InMemory, InArchive>;

struct OpenArchive {
    std::unique_ptr<archive::Reader> reader;
    /// Files that are in the corpus were moved out. Its pSAs are kept only if the corpus is this archive,
    /// whole.
    archive::Contents contents;
    /// The code of each of its files, wherever that is now.
    std::vector<const TokenStream*> code;
    /// Whether it has the tokens of another tokenizer. Its files then stay, and the corpus has new ones.
    bool is_parsed_again = false;

    [[nodiscard]] std::string text(std::size_t file, const Vocabulary& vocabulary) const {
        return reader->text(
            file, [&](std::size_t other) -> const TokenStream& { return *code[other]; }, vocabulary);
    }
};

struct LoadedInputs {
    Corpus corpus;
    std::vector<Origin> origins;  ///< by FileId
    std::vector<OpenArchive> archives;
    std::string encoding;  ///< what files on disk were decoded with
    std::vector<std::string> notes;
};

/// Throws UsageError if there is nothing to scan. What `previous` holds unchanged is copied, not parsed.
[[nodiscard]] LoadedInputs load_inputs(const Inputs& inputs, const Settings& settings, Job& job,
                                       const LoadedInputs* previous);

}  // namespace clonewheel::engine
