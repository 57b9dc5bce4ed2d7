// The streams of a block differ only in their models, so the loop over the files is written once, here. A
// model has `code(file, file_traits)`, which reads its part of the file when it encodes, and fills that part
// in when it decodes.
#pragma once

#include <type_traits>

#include "index/archive/coding/model.hpp"
#include "index/archive/streams/block.hpp"

namespace clonewheel::archive {

template <class Coder>
using FileFor = std::conditional_t<Coder::kDecodes, BlockFile, const BlockFile>;

template <template <class> class StreamModel>
std::string encode_block(std::span<const BlockFile> files, const TraitsTable& traits_table) {
    Encoder coder;
    StreamModel<Encoder> model(coder);
    FileTraits file_traits(traits_table);
    for (const BlockFile& file : files) model.code(file, file_traits.assign(file.code.tokens));
    return coder.finish();
}

template <template <class> class StreamModel>
[[gnu::flatten]] void decode_block(std::string_view bytes, std::span<BlockFile> files,
                                   const TraitsTable& traits_table) {
    Decoder coder(bytes);
    StreamModel<Decoder> model(coder);
    FileTraits file_traits(traits_table);
    for (BlockFile& file : files) model.code(file, file_traits.assign(file.code.tokens));
    coder.finish();
}

template <template <class> class StreamModel>
constexpr BlockCodec codec_of() {
    return {encode_block<StreamModel>, decode_block<StreamModel>};
}

}  // namespace clonewheel::archive
