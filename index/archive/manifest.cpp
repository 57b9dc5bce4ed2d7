#include "index/archive/manifest.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "index/archive/coding/bytes.hpp"
#include "index/archive/limits.hpp"
#include "index/archive/text/records.hpp"
#include "index/pbwt/types.hpp"

namespace clonewheel::archive {
namespace {

constexpr std::uint32_t kExecutable = 1;
constexpr std::uint32_t kRecoded = 2;
constexpr std::uint32_t kHasRegions = 4;
constexpr std::size_t kHashSize = 8;
/// The names of languages and groups are copied for each file.
constexpr std::size_t kMaxNameSize = 64;

/// The regions of a plain file, which are not stored.
std::vector<StoredRegion> one_region(const StoredFile& file) {
    return {{file.language, file.tokens}};
}

class ManifestReader {
public:
    ManifestReader(std::string_view text, std::uint64_t allowance) : in_(text), allowance_(allowance) {}

    Manifest read(std::uint32_t format) {
        Manifest manifest{.format = format};
        manifest.kind = static_cast<Kind>(in_.varint(static_cast<std::uint64_t>(Kind::StructureOnly)));
        manifest.tokenizer_version = in_.varint32();
        for (StoredGroup& group : sized(manifest.groups)) {
            group.name = name();
            for (std::string& spelling : sized(group.alphabet)) spelling = in_.string();
        }
        for (StoredLanguage& language : sized(manifest.languages))
            language = {name(), index(manifest.groups)};
        for (SkippedFile& file : sized(manifest.skipped)) file = {string(), string()};
        for (StoredFile& file : sized(manifest.files)) file.path = string();
        for (StoredFile& file : manifest.files) {
            file.language = index(manifest.languages);
            const std::uint32_t flags = in_.varint32();
            const std::uint32_t allowed =
                kExecutable | (manifest.kind == Kind::Full ? kRecoded : 0) | (format >= 2 ? kHasRegions : 0);
            require((flags & ~allowed) == 0, "a file has unknown flags");
            file.executable = (flags & kExecutable) != 0;
            file.recoded = (flags & kRecoded) != 0;
            file.tokens = in_.varint32(kMaxFileSize);
            file.text_size = in_.varint32(kMaxFileSize);
            file.size = file.recoded ? in_.varint32(kMaxFileSize) : file.text_size;
            file.regions = (flags & kHasRegions) != 0 ? read_regions(file, manifest) : one_region(file);
        }
        if (manifest.has_roles()) {
            for (StoredFile& file : manifest.files) read_role_and_ranges(file);
            for (std::size_t count = in_.count(); count > 0; --count) {
                const std::string extension = name();
                manifest.unread[extension] = in_.varint32();
            }
        }
        in_.require_end();
        return manifest;
    }

private:
    std::vector<StoredRegion> read_regions(const StoredFile& file, const Manifest& manifest) {
        std::vector<StoredRegion> regions;
        std::uint64_t rows = 0;
        for (StoredRegion& region : sized(regions)) {
            region = {index(manifest.languages), in_.varint32(), in_.varint32(),
                      in_.varint32(file.text_size)};
            rows += std::uint64_t{region.tokens} + 1;
        }
        require(rows == file.tokens + 1, "the regions of a file do not add up to its tokens");
        return regions;
    }

    void read_role_and_ranges(StoredFile& file) {
        file.role = static_cast<Role>(in_.varint(kRoles.size() - 1));
        std::uint32_t next = 0;
        // Reads the distance from `next` to a token of the file.
        const auto token = [&] {
            const std::uint64_t found = std::uint64_t{next} + in_.varint32();
            require(found < file.tokens, "it refers to a token past the end of a file");
            return next = static_cast<std::uint32_t>(found);
        };
        file.tests.resize(in_.count());
        for (TokenRange& test : file.tests) {
            test.begin = token();
            test.end = next = token() + 1;
        }
        next = 0;
        file.wrapped_ends.resize(in_.count());
        for (WrappedEnd& wrapped : file.wrapped_ends) {
            wrapped = {token(), {in_.varint32(file.text_size), in_.varint32(file.text_size + 1)}};
            ++next;
        }
    }

    template <class T>
    std::vector<T>& sized(std::vector<T>& list) {
        const std::size_t size = in_.count();
        weight_ += kEntryWeight * size;
        require_weight(weight_, allowance_);
        list.resize(size);
        return list;
    }

    template <class T>
    std::uint32_t index(const std::vector<T>& list) {
        const std::uint32_t value = in_.varint32();
        require(value < list.size(), "it refers to a language or group that it does not list");
        return value;
    }

    std::string string() {
        std::string text(in_.rest().substr(0, in_.rest().find('\0')));
        in_.raw(text.size() + 1);
        return text;
    }

    std::string name() {
        std::string text = string();
        require(text.size() <= kMaxNameSize, "the name of a language is too long");
        return text;
    }

    ByteReader in_;
    std::uint64_t allowance_;
    std::uint64_t weight_ = 0;
};

template <class Range, class Key = std::identity>
bool strictly_ascending(const Range& range, Key key = {}) {
    return std::ranges::adjacent_find(range, std::ranges::greater_equal(), key) == std::ranges::end(range);
}

void write_file(const StoredFile& file, ByteWriter& out) {
    const bool has_regions = file.regions != one_region(file);
    out.varint(file.language);
    out.varint((file.executable ? kExecutable : 0) | (file.recoded ? kRecoded : 0) |
               (has_regions ? kHasRegions : 0));
    out.varint(file.tokens);
    out.varint(file.text_size);
    if (file.recoded) out.varint(file.size);
    if (!has_regions) return;
    out.varint(file.regions.size());
    for (const auto& [language, tokens, cell, lines_before_cell] : file.regions) {
        for (const std::uint32_t number : {language, tokens, cell, lines_before_cell}) out.varint(number);
    }
}

void write_role_and_ranges(const StoredFile& file, ByteWriter& out) {
    out.varint(static_cast<std::uint64_t>(file.role));
    std::uint32_t next = 0;
    out.varint(file.tests.size());
    for (const TokenRange test : file.tests) {
        out.varint(test.begin - std::exchange(next, test.end));
        out.varint(test.size() - 1);
    }
    next = 0;
    out.varint(file.wrapped_ends.size());
    for (const auto& [token, end] : file.wrapped_ends) {
        out.varint(token - std::exchange(next, token + 1));
        out.varint(end.line);
        out.varint(end.column);
    }
}

void check_alphabet(std::span<const std::string> alphabet) {
    require(alphabet.size() >= 2 && alphabet[pbwt::kTerminator] == "<terminator>" &&
                alphabet[pbwt::kSeparator] == "<separator>",
            "an alphabet lacks its first two symbols");
    require(std::ranges::all_of(alphabet, is_utf8), "a symbol is not UTF-8");
    std::vector<std::string_view> sorted(alphabet.begin(), alphabet.end());
    std::ranges::sort(sorted);
    require(strictly_ascending(sorted), "an alphabet has a symbol twice");
}

void check(const Manifest& manifest) {
    require(strictly_ascending(manifest.groups, &StoredGroup::name), "its groups are out of order");
    require(strictly_ascending(manifest.files, &StoredFile::path), "its files are out of order");
    require(std::ranges::is_sorted(manifest.skipped), "its skipped files are out of order");
    require(manifest.files.empty() || !manifest.files[0].path.empty(), "a file has no path");
    for (const StoredGroup& group : manifest.groups) check_alphabet(group.alphabet);
    for (const std::uint64_t rows : manifest.rows()) {
        require(rows > 1, "a group has no file");
        require(rows <= pbwt::kMaxLength, "a group has more tokens than an index can hold");
    }
}

}  // namespace

std::vector<std::uint64_t> Manifest::rows() const {
    std::vector<std::uint64_t> all(groups.size(), 1);
    for (const StoredFile& file : files) {
        for (const StoredRegion& region : file.regions) all[group_of(region)] += region.tokens + 1;
    }
    return all;
}

std::string encode_manifest(const Manifest& manifest) {
    ByteWriter out;
    const auto string = [&](std::string_view text) {
        out.raw(text);
        out.fixed(0, 1);
    };
    out.varint(static_cast<std::uint64_t>(manifest.kind));
    out.varint(manifest.tokenizer_version);
    out.varint(manifest.groups.size());
    for (const StoredGroup& group : manifest.groups) {
        string(group.name);
        out.varint(group.alphabet.size());
        for (const std::string& spelling : group.alphabet) out.string(spelling);
    }
    out.varint(manifest.languages.size());
    for (const StoredLanguage& language : manifest.languages) {
        string(language.name);
        out.varint(language.group);
    }
    out.varint(manifest.skipped.size());
    for (const SkippedFile& file : manifest.skipped) {
        string(file.path);
        string(file.reason);
    }
    out.varint(manifest.files.size());
    for (const StoredFile& file : manifest.files) string(file.path);
    for (const StoredFile& file : manifest.files) write_file(file, out);
    for (const StoredFile& file : manifest.files) write_role_and_ranges(file, out);
    out.varint(manifest.unread.size());
    for (const auto& [extension, files] : manifest.unread) {
        string(extension);
        out.varint(files);
    }
    return out.bytes();
}

std::string encode_hashes(const Manifest& manifest) {
    ByteWriter out;
    for (const StoredFile& file : manifest.files) {
        out.fixed(file.text_hash, kHashSize);
        if (file.recoded) out.fixed(file.hash, kHashSize);
    }
    return out.bytes();
}

Manifest decode_manifest(std::string_view text, std::uint32_t format, std::uint64_t allowance) {
    Manifest manifest = ManifestReader(text, allowance).read(format);
    require_weight(weight_of(manifest), allowance);
    check(manifest);
    return manifest;
}

void decode_hashes(std::string_view bytes, Manifest& manifest) {
    ByteReader in(bytes);
    for (StoredFile& file : manifest.files) {
        file.text_hash = in.fixed(kHashSize);
        file.hash = file.recoded ? in.fixed(kHashSize) : file.text_hash;
    }
    in.require_end();
}

}  // namespace clonewheel::archive
