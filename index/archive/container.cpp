#include "index/archive/container.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "index/archive/coding/bytes.hpp"

namespace clonewheel::archive {
namespace {

constexpr std::size_t kHeaderSize = 32;
constexpr std::size_t kChecksumSize = 8;
constexpr std::string_view kCutShort = "the file is cut short";
constexpr std::string_view kWrongChecksum = "its checksum is wrong";

[[noreturn]] void reject_part(std::string_view part, std::string_view cause) {
    reject(fmt::format("damaged archive: {}: {}", part, cause));
}

/// Checks the header and the directory, and returns the directory.
std::string_view read_front(std::string_view archive) {
    if (!kMagic.starts_with(archive.substr(0, kMagic.size()))) {
        reject("not a Clonewheel archive, or its header is damaged");
    }
    if (archive.size() < kHeaderSize) reject_part("header", kCutShort);
    ByteReader header(archive.substr(kMagic.size()));
    const std::uint64_t version = header.fixed(4);
    const std::uint64_t size = header.fixed(4);
    const std::uint64_t checksum = header.fixed(kChecksumSize);
    // The header has a checksum of its own, so that a flipped bit does not pass for a newer version.
    if (header.fixed(kChecksumSize) != hash_bytes(archive.substr(0, kHeaderSize - kChecksumSize))) {
        reject_part("header", kWrongChecksum);
    }
    if (version == 0) reject_part("header", "there is no format 0");
    if (version > kFormatVersion) {
        reject(
            fmt::format("this archive is in format {} and needs a newer Clonewheel; this one reads up to {}",
                        version, kFormatVersion));
    }
    if (size > header.rest().size()) reject_part("directory", kCutShort);
    const std::string_view directory = header.raw(size);
    if (hash_bytes(directory) != checksum) reject_part("directory", kWrongChecksum);
    return directory;
}

struct DirectoryEntry {
    Section section;
    std::uint64_t size;
    std::uint64_t checksum;
};

std::vector<DirectoryEntry> read_directory(std::string_view bytes) try {
    std::vector<DirectoryEntry> entries;
    for (ByteReader in(bytes); !in.rest().empty();) {
        const auto stream = static_cast<Stream>(in.varint(kStreamNames.size() - 1));
        entries.push_back({{stream, in.varint32(), in.varint32()}, in.varint(), in.fixed(kChecksumSize)});
    }
    return entries;
} catch (const CorruptData& error) {
    reject_part("directory", error.what());
}

}  // namespace

std::string join_sections(std::span<const Section> sections, std::uint32_t format) {
    ByteWriter directory;
    std::size_t size = kHeaderSize;
    for (const Section& section : sections) {
        directory.varint(static_cast<std::uint64_t>(section.stream));
        directory.varint(section.count);
        directory.varint(section.text_size);
        directory.varint(section.bytes.size());
        directory.fixed(hash_bytes(section.bytes), kChecksumSize);
        size += section.bytes.size();
    }
    ByteWriter header;
    header.raw(kMagic);
    header.fixed(format, 4);
    header.fixed(directory.bytes().size(), 4);
    header.fixed(hash_bytes(directory.bytes()), kChecksumSize);
    header.fixed(hash_bytes(header.bytes()), kChecksumSize);

    std::string archive = header.bytes();
    archive.reserve(size + directory.bytes().size());
    archive += directory.bytes();
    for (const Section& section : sections) archive += section.bytes;
    return archive;
}

std::vector<Section> split_sections(std::string_view archive) {
    const std::string_view directory = read_front(archive);
    ByteReader rest(archive.substr(kHeaderSize + directory.size()));
    std::vector<Section> sections;
    std::array<std::size_t, kStreamNames.size()> seen{};
    for (auto& [section, size, checksum] : read_directory(directory)) {
        const std::size_t before = seen[static_cast<std::size_t>(section.stream)]++;
        if (size > rest.rest().size()) reject(damage_in(section.stream, before, kCutShort));
        section.bytes = rest.raw(size);
        if (hash_bytes(section.bytes) != checksum) reject(damage_in(section.stream, before, kWrongChecksum));
        sections.push_back(std::move(section));
    }
    if (!rest.rest().empty()) reject_part("end", "bytes follow the last section");
    return sections;
}

std::uint32_t format_of(std::string_view archive) {
    return static_cast<std::uint32_t>(ByteReader(archive.substr(kMagic.size())).fixed(4));
}

std::string damage_in(Stream stream, std::size_t before, std::string_view cause) {
    return fmt::format("damaged archive: section {} of the {} stream: {}", before + 1, name_of(stream),
                       cause);
}

}  // namespace clonewheel::archive
