clonewheel_library(documents
    SOURCES cache_folder.cpp document_cache.cpp document_codec.cpp document_parser.cpp parser_fingerprint.cpp
    PUBLIC clonewheel::files clonewheel::tokenizer)
# Without this id, parser_fingerprint() would have to read the whole program.
target_link_options(clonewheel_documents INTERFACE LINKER:--build-id)
