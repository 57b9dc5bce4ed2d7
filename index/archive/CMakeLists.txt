find_package(LibLZMA REQUIRED)

clonewheel_library(archive
    SOURCES
        coding/bytes.cpp coding/column.cpp coding/compress.cpp coding/leaf_tree.cpp coding/prose.cpp
        streams/positions.cpp streams/pstring.cpp streams/shapes.cpp streams/spacing.cpp streams/tables.cpp
        streams/units.cpp streams/widths.cpp
        text/anonymize.cpp text/originals.cpp text/text_streams.cpp text/words.cpp
        container.cpp limits.cpp load.cpp manifest.cpp reader.cpp store.cpp writer.cpp
    PUBLIC clonewheel::corpus clonewheel::pbwt
    PRIVATE LibLZMA::LibLZMA)
