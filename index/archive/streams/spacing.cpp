#include "index/archive/streams/spacing.hpp"

#include <algorithm>

#include "index/archive/coding/model.hpp"

namespace clonewheel::archive {
namespace {

template <class Coder>
class SpacingModel {
public:
    explicit SpacingModel(Coder& coder) : coder_(coder) {}

    /// Codes one file's spacing, and returns it. `known` is the spacing to encode, and is
    /// empty when decoding.
    GapFormats code(const TokenStream& code, std::span<const GapFormat> known,
                    const TraitsTable& traits_table) {
        FileTraits file_traits(traits_table);
        file_traits.assign(code.tokens);
        const bool respelled =
            plain_.flag(coder_, std::ranges::any_of(known, &GapFormat::token_stored), {context(0)});
        GapFormats spacing;
        Position end;
        std::uint32_t at = 0;
        for (const Extent extent : code.layout.extents({0, code.size()})) {
            GapFormat format{at};
            if (!known.empty() && known[0].token == at) {
                format = known[0];
                known = known.subspan(1);
            }
            const Size step = size_between(end, extent.start);
            const Context pair = context(file_traits.key(at, -1), file_traits.key(at));
            if (step.lines > 0) format.head = code_head(format.head, step, pair);
            if (step.columns > 0) code_pad(format, step, end.column, pair, file_traits.key(at, -2));
            if (step.lines > 0) indent_ = step.columns;
            if (respelled)
                format.token_stored =
                    plain_.flag(coder_, format.token_stored, {context(file_traits.key(at))});
            if (!format.plain()) spacing.push_back(format);
            end = extent.end;
            ++at;
        }
        return spacing;
    }

private:
    GapFormat::Head code_head(GapFormat::Head head, Size step, Context pair) {
        const std::uint32_t lines = std::min(step.lines, 6U);
        const auto ask = [&](bool bit, int question) {
            const Context gate = context(question, lines, pair);
            return heads_.flag(coder_, bit, gate, [&] {
                return std::array{gate, context(question, lines, recent_heads_ & 0xfff),
                                  context(gate, recent_heads_ & 3, step.columns)};
            });
        };
        const bool stored = ask(head != GapFormat::Head::Blank, 0);
        const bool dedented =
            stored && step.lines > 1 && step.columns > 0 && ask(head == GapFormat::Head::Dedented, 1);
        recent_heads_ = 4 * recent_heads_ + (stored ? 2 : 0) + (lines > 1 ? 1 : 0);
        return dedented ? GapFormat::Head::Dedented
               : stored ? GapFormat::Head::Stored
                        : GapFormat::Head::Blank;
    }

    void code_pad(GapFormat& format, Size step, std::uint32_t column, Context pair, Context before) {
        const std::uint32_t width = step.columns;
        const bool indents = step.lines > 0;
        std::uint32_t& recent = recent_pads_[indents ? 0 : width > 1 ? 1 : 2];
        std::uint8_t& history = histories_[context(pair, indents) >> 20];
        const auto contexts = [&](int question) {
            const Context what = context(question, indents);
            return std::array{context(what, pair, before, std::min(width, 9U)),
                              context(what, recent & 0xff, std::min(width, 9U)),
                              context(what, pair, history, width > 1),
                              context(what, width, indents ? context(indent_, tabs_) : column - indent_)};
        };
        const auto ask = [&](bool bit, int question) {
            const Context gate = context(question, indents, width > 1, pair, history & 3);
            return pads_.flag(coder_, bit, gate, [&] { return contexts(question); });
        };
        std::uint32_t kind = 0;
        if (!ask(format.tabs > 0 || format.pad_stored, 0)) {
            format.tabs = 0;
        } else if (ask(format.tabs == width, 1)) {
            format.tabs = width;
            kind = 1;
        } else if (ask(format.pad_stored, 2)) {
            format.pad_stored = true;
            kind = 2;
        } else {
            format.tabs = 1 + pads_.number(coder_, format.tabs - 1, contexts(3));
            require(format.tabs < width, "a gap has too many tabs");
            kind = 3;
        }
        recent = 4 * recent + kind;
        history = static_cast<std::uint8_t>(4 * history + kind);
        if (indents) tabs_ = format.tabs;
    }

    Coder& coder_;
    PlainModel plain_;
    Model<3, 14> heads_;
    Model<4, 15> pads_;
    std::uint32_t recent_heads_ = 0;
    std::array<std::uint32_t, 3> recent_pads_{};  ///< kinds of pad, for indents, wide and narrow gaps
    std::array<std::uint8_t, 4096> histories_{};  ///< the last four kinds of pad, by pair of tokens
    std::uint32_t indent_ = 0;                    ///< of the current line
    std::uint32_t tabs_ = 0;                      ///< in the last indent that was not empty
};

}  // namespace

std::string encode_spacing(std::span<const TokenStream* const> files, std::span<const GapFormats> spacings,
                           const TraitsTable& traits_table) {
    Encoder coder;
    SpacingModel model(coder);
    for (std::size_t file = 0; file < files.size(); ++file)
        model.code(*files[file], spacings[file], traits_table);
    return coder.finish();
}

std::vector<GapFormats> decode_spacing(std::string_view bytes, std::span<const TokenStream* const> files,
                                       const TraitsTable& traits_table) {
    Decoder coder(bytes);
    SpacingModel model(coder);
    std::vector<GapFormats> spacings;
    for (const TokenStream* file : files) spacings.push_back(model.code(*file, {}, traits_table));
    coder.finish();
    return spacings;
}

}  // namespace clonewheel::archive
