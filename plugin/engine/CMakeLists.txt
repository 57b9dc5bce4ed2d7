find_package(tomlplusplus REQUIRED)

clonewheel_library(engine
    SOURCES
        scan.cpp
        gates/baseline.cpp gates/baseline_file.cpp gates/baseline_pieces.cpp gates/baseline_upgrade.cpp
        gates/changes.cpp
        packing/pack.cpp packing/unpack.cpp
        settings/settings.cpp settings/settings_file.cpp
        sources/archive_source.cpp sources/archive_upgrade.cpp sources/buffer_source.cpp
        sources/disk_source.cpp sources/history.cpp sources/moves.cpp sources/open.cpp sources/overlay.cpp
        sources/revision_source.cpp sources/source.cpp
        workspace/load.cpp workspace/snippet.cpp workspace/workspace.cpp
    PUBLIC clonewheel::archive clonewheel::clones clonewheel::documents
    PRIVATE tomlplusplus::tomlplusplus)
