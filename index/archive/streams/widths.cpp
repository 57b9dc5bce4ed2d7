// A structure-only archive has no spellings to measure, so this stream holds the size of each name at its
// first use, and of each literal.
#include "index/archive/streams/block_model.hpp"

namespace clonewheel::archive {
namespace {

template <class Coder>
class WidthModel {
public:
    explicit WidthModel(Coder& coder) : coder_(coder) {}

    void code(FileFor<Coder>& file, const FileTraits& file_traits) {
        auto& spellings = file.spellings;
        std::uint32_t names = 0;
        std::uint32_t literals = 0;
        Context name = 0;  // the widths of the last two names, which are all that tells them apart
        std::uint32_t last_width = 0;
        for (std::uint32_t at = 0; at < file.code.size(); ++at) {
            const Token token = file.code.tokens[at];
            if (token.is_literal()) {
                code(spellings.literals[literals], literals_, spellings.values[literals].value(), name,
                     file_traits, at);
                ++literals;
            } else if (token.is_name()) {
                if (token.name() == names) code(spellings.names[names++], names_, 0, name, file_traits, at);
                name = context(last_width, spellings.names[token.name()].columns);
                last_width = spellings.names[token.name()].columns;
            }
        }
    }

private:
    static constexpr unsigned kPlaceBits = 10;

    struct Kind {
        Model<1, 12> lines;
        Model<5, 16> columns;
        std::uint32_t last = 0;
        std::uint32_t second_last = 0;
        std::array<std::uint32_t, 1U << kPlaceBits> last_at{};  ///< by the tokens on either side
    };

    template <class MaybeConstSize>
    void code(MaybeConstSize& size, Kind& kind, Context frame, Context name, const FileTraits& file_traits,
              std::uint32_t at) {
        const Context place = context(frame, file_traits.key(at, -1), file_traits.key(at, 1));
        const Context wider = context(place, file_traits.key(at, -2), file_traits.key(at, 2));
        std::uint32_t& last_here = kind.last_at[wider >> (32 - kPlaceBits)];
        Size coded;
        const auto by_frame = [&] { return std::array{context(frame)}; };
        if (kind.lines.flag(coder_, size.lines > 0, context(frame), by_frame)) {
            coded.lines = 1 + kind.lines.number(coder_, size.lines - 1, {context(frame, 1)});
        }
        coded.columns = kind.columns.number(
            coder_, size.columns,
            {context(place, coded.lines > 0), context(wider, file_traits.key(at, -3), file_traits.key(at, 3)),
             context(frame, last_here), context(frame, kind.last, kind.second_last), context(place, name)});
        kind.second_last = kind.last;
        kind.last = last_here = coded.columns;
        if constexpr (Coder::kDecodes) size = coded;
    }

    Coder& coder_;
    Kind names_;
    Kind literals_;
};

}  // namespace

const BlockCodec kWidthCodec = codec_of<WidthModel>();

}  // namespace clonewheel::archive
