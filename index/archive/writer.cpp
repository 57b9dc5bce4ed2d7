#include "index/archive/writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <functional>
#include <iterator>
#include <map>
#include <stdexcept>
#include <utility>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "index/archive/coding/compress.hpp"
#include "index/archive/limits.hpp"
#include "index/archive/streams/pstring.hpp"
#include "index/archive/text/anonymize.hpp"
#include "index/archive/text/originals.hpp"
#include "index/archive/text/records.hpp"
#include "index/archive/text/words.hpp"
#include "index/pbwt/construct.hpp"

namespace clonewheel::archive {
namespace {

using Task = std::function<void()>;

constexpr std::size_t kSlowTasksPerThread = 4;

/// A file, taken apart.
struct Parts {
    StoredFile stored;
    BlockFile file;
    TextStreams streams;
    std::string patch;
};

struct Block {
    std::vector<BlockFile> files;
    std::vector<Spacing> spacings;
    std::uint64_t tokens = 0;
};

struct Records {
    std::string text;
    std::uint32_t count = 0;
};

/// A structure-only archive has the sizes of its names and literals from their extents.
void measure(BlockFile& file) {
    std::uint32_t at = 0;
    std::uint32_t names = 0;
    std::size_t literals = 0;
    for (const Extent extent : file.code.layout.extents({0, file.code.size()})) {
        const Token token = file.code.tokens[at++];
        const Size size = size_between(extent.start, extent.end);
        if (token.is_literal()) file.words.literals[literals++] = size;
        if (token.is_name() && token.name() == names) file.words.names[names++] = size;
    }
}

Parts take_apart(Entry& entry, Kind kind, const Vocabulary& vocabulary) {
    const TokenStream& code = entry.file.code();
    if (std::max({entry.text.size(), entry.original.size(), code.tokens.size()}) > kMaxFileSize) {
        throw LimitExceeded(entry.file.path + ": an archive holds no file of more than 1 GiB");
    }
    Parts parts;
    const bool full = kind == Kind::Full;
    const bool recoded = full && entry.recoded;
    const std::string_view bytes = recoded ? entry.original : entry.text;
    parts.stored = {.path = entry.file.path,
                    .executable = entry.file.executable,
                    .recoded = recoded,
                    .tokens = code.size(),
                    .text_size = static_cast<std::uint32_t>(entry.text.size()),
                    .text_hash = hash_bytes(entry.text),
                    .size = static_cast<std::uint32_t>(bytes.size()),
                    .hash = hash_bytes(bytes),
                    .role = entry.file.role,
                    .tests = code.tests,
                    .wrapped_ends = code.wrapped_ends};
    parts.streams = full ? split_text(entry.text, code, vocabulary) : anonymize(entry.text, entry.file);
    if (recoded) parts.patch = make_patch(entry.text, bytes);

    parts.file = {code, {}, parts.stored.text_size};
    parts.file.code.names = {};
    read_names(parts.streams.names, kind, parts.stored.tokens, parts.file.code.names, parts.file.words);
    read_literals(parts.streams.literals, kind, parts.stored.tokens, parts.file.words);
    if (!full) measure(parts.file);
    entry.text = std::string();
    return parts;
}

Section text_section(Stream stream, std::uint32_t count, std::string_view text) {
    if (text.size() > UINT32_MAX) throw LimitExceeded("too much text for one section of an archive");
    // Megabytes of words from one file were generated, and are so alike that a deep search gains little.
    constexpr std::size_t kHugeRecord = 4U << 20;
    const Search search = count == 1 && text.size() > kHugeRecord ? Search::Shallow : Search::Deep;
    return {stream, count, static_cast<std::uint32_t>(text.size()),
            compress(text, stream == Stream::Comments ? Codec::Prose : Codec::Lzma, search)};
}

/// Joins the sections, with as much padding as keeps the archive within the readers' limit.
std::string seal(std::vector<Section> sections, const Manifest& manifest) {
    std::string archive = join_sections(sections);
    const std::uint64_t weight = weight_of(sections) + weight_of(manifest);
    if (weight <= allowed_weight(archive.size())) return archive;
    const std::uint64_t excess = weight + kSectionWeight - allowed_weight(archive.size());
    sections.push_back({Stream::Padding, 0, 0, std::string(excess / kMaxWeightPerByte + 1, '\0')});
    return join_sections(sections);
}

}  // namespace

class Writer::Packer {
public:
    Packer(Kind kind, std::uint32_t tokenizer_version, const Vocabulary& vocabulary, SectionSizes sizes)
        : vocabulary_(vocabulary), sizes_(sizes), manifest_{kind, tokenizer_version} {}

    void add(std::vector<Entry> batch, const Job& job) {
        std::vector<Parts> all(batch.size());
        parallel_for(batch.size(), [&](std::size_t index, std::size_t) {
            job.check();
            all[index] = take_apart(batch[index], manifest_.kind, vocabulary_);
        });
        for (std::size_t index = 0; index < batch.size(); ++index)
            place(batch[index].file, std::move(all[index]));
        batch.clear();
        std::vector<Task> quick = std::exchange(tasks_, {});
        if (backlog_.size() >= backlog_limit()) start_backlog(kSlowTasksPerThread * worker_count());
        std::ranges::move(quick, std::back_inserter(tasks_));
        run_tasks(job);
    }

    std::string finish(std::vector<SkippedFile> skipped, UnreadFiles unread, Job& job) {
        manifest_.unread = std::move(unread);
        manifest_.skipped = std::move(skipped);
        std::ranges::sort(manifest_.skipped);
        std::vector<pbwt::Array<pbwt::Code>> columns = settle_groups();
        // The sorting is on one thread for each group, so the last of the side streams run beside it.
        for (auto& column : columns) {
            tasks_.emplace_back([&column, &job] { column = pbwt::transform(column, job.stop_token()); });
        }
        for (auto& [stream, records] : records_) close(stream, records);
        start_backlog(backlog_.size());
        close_block();
        job.begin("Sorting");
        run_tasks(job);

        job.begin("Compressing");
        for (std::size_t group = 0; group < columns.size(); ++group) {
            cut(columns[group], static_cast<std::uint32_t>(manifest_.groups[group].alphabet.size()));
        }
        later([this] { return text_section(Stream::Manifest, 0, encode_manifest(manifest_)); });
        later([this] { return Section{Stream::Hashes, 0, 0, encode_hashes(manifest_)}; });
        run_tasks(job);
        columns.clear();

        std::ranges::stable_sort(sections_, {}, &Section::stream);
        return seal({std::move_iterator(sections_.begin()), std::move_iterator(sections_.end())}, manifest_);
    }

private:
    void place(const SourceFile& source, Parts parts) {
        if (!manifest_.files.empty() && manifest_.files.back().path >= source.path) {
            throw std::logic_error("the files of an archive must come in order");
        }
        const std::pair language{source.language(), source.group()};
        const auto known = std::ranges::find(languages_, language);
        parts.stored.language = static_cast<std::uint32_t>(known - languages_.begin());
        if (known == languages_.end()) languages_.push_back(language);
        manifest_.files.push_back(std::move(parts.stored));

        pbwt::Array<pbwt::Symbol>& text = texts_[source.group()];
        if (text.size() + parts.file.code.size() + 2 > pbwt::kMaxLength) {
            throw LimitExceeded(fmt::format("more than {} tokens of {}; pack the code in several archives",
                                            pbwt::kMaxLength, source.group()));
        }
        append_file(parts.file.code, text);

        add_record(Stream::Names, parts.streams.names);
        add_record(Stream::Literals, parts.streams.literals);
        add_record(Stream::Comments, parts.streams.comments);
        add_record(Stream::Originals, parts.patch);

        block_.tokens += parts.file.code.size() + 1;
        block_.files.push_back(std::move(parts.file));
        block_.spacings.push_back(std::move(parts.streams.spacing));
        if (block_.tokens >= sizes_.tokens) close_block();
    }

    void add_record(Stream stream, std::string_view record) {
        Records& records = records_[stream];
        records.text.append(record) += kRecordEnd;
        ++records.count;
        if (records.text.size() >= (stream == Stream::Comments ? sizes_.comment_bytes : sizes_.word_bytes))
            close(stream, records);
    }

    void close(Stream stream, Records& records) {
        if (records.count == 0) return;
        backlog_.push_back(task_for([stream, full = std::exchange(records, {})] {
            return text_section(stream, full.count, full.text);
        }));
    }

    /// A section of text takes seconds, so these wait until there are enough to keep all threads busy. About
    /// a byte for each token waits on, for the threads that the sorting leaves idle.
    [[nodiscard]] std::size_t backlog_limit() const {
        std::size_t tokens = 0;
        for (const auto& [group, text] : texts_) tokens += text.size();
        return kSlowTasksPerThread * worker_count() + tokens / sizes_.word_bytes;
    }

    void start_backlog(std::size_t count) {
        for (; count > 0; --count, backlog_.pop_front()) tasks_.push_back(std::move(backlog_.front()));
    }

    void close_block() {
        if (block_.files.empty()) return;
        const auto block = std::make_shared<const Block>(std::exchange(block_, {}));
        const auto count = static_cast<std::uint32_t>(block->files.size());
        const auto add = [&](Stream stream, const auto& encode) {
            later([=, this] { return Section{stream, count, 0, encode(block->files, Shapes(vocabulary_))}; });
        };
        add(Stream::Positions, kPositionCodec.encode);
        add(Stream::Units, kUnitCodec.encode);
        add(Stream::Tables, kTableCodec.encode);
        if (manifest_.kind == Kind::StructureOnly) add(Stream::Widths, kWidthCodec.encode);
        add(Stream::Spacing, [block](std::span<const BlockFile> files, const Shapes& shapes) {
            std::vector<const TokenStream*> codes;
            for (const BlockFile& file : files) codes.push_back(&file.code);
            return encode_spacing(codes, block->spacings, shapes);
        });
    }

    /// Lists the groups and languages in the manifest, and hands over each group's whole text.
    std::vector<pbwt::Array<pbwt::Symbol>> settle_groups() {
        for (const auto& [name, group] : languages_) {
            const auto index = static_cast<std::uint32_t>(std::distance(texts_.begin(), texts_.find(group)));
            manifest_.languages.push_back({name, index});
        }
        std::vector<pbwt::Array<pbwt::Symbol>> texts;
        for (auto& [name, text] : texts_) {
            text.push_back(pbwt::kTerminator);
            text.shrink_to_fit();
            manifest_.groups.push_back({name, settle_alphabet(text, vocabulary_)});
            texts.push_back(std::move(text));
        }
        return texts;
    }

    /// Into equal sections, and an even number of them, which keeps two or four cores equally busy.
    void cut(std::span<const pbwt::Code> column, std::uint32_t symbols) {
        std::size_t left =
            column.size() <= sizes_.rows / 2 ? 1 : 2 * ((column.size() - 1) / (2 * sizes_.rows) + 1);
        for (; left > 0; --left) {
            const auto codes = column.first(column.size() / left);
            column = column.subspan(codes.size());
            later([=] {
                return Section{Stream::Pbwt, static_cast<std::uint32_t>(codes.size()), 0,
                               encode_codes(codes, symbols)};
            });
        }
    }

    /// Takes the section's place in its stream now, and leaves the work to the task.
    template <class Make>
    Task task_for(Make make) {
        return [&section = sections_.emplace_back(), make = std::move(make)] { section = make(); };
    }

    template <class Make>
    void later(Make make) {
        tasks_.push_back(task_for(std::move(make)));
    }

    void run_tasks(const Job& job) {
        parallel_for(tasks_.size(), [&](std::size_t task, std::size_t) {
            job.check();
            std::exchange(tasks_[task], {})();
        });
        tasks_.clear();
    }

    const Vocabulary& vocabulary_;
    SectionSizes sizes_;
    Manifest manifest_;
    std::vector<std::pair<std::string, std::string>> languages_;  ///< with their groups
    std::map<std::string, pbwt::Array<pbwt::Symbol>> texts_;      ///< by group
    std::map<Stream, Records> records_;
    Block block_;
    std::deque<Section> sections_;
    std::vector<Task> tasks_;  ///< for the next run_tasks()
    std::deque<Task> backlog_;
};

Writer::Writer(Kind kind, std::uint32_t tokenizer_version, const Vocabulary& vocabulary, SectionSizes sizes)
    : packer_(std::make_unique<Packer>(kind, tokenizer_version, vocabulary, sizes)) {}

Writer::~Writer() = default;

void Writer::add(std::vector<Entry> batch, const Job& job) {
    packer_->add(std::move(batch), job);
}

std::string Writer::finish(std::vector<SkippedFile> skipped, UnreadFiles unread, Job& job) {
    return packer_->finish(std::move(skipped), std::move(unread), job);
}

}  // namespace clonewheel::archive
