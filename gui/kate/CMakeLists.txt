if(NOT CLONEWHEEL_KATE)
    message(STATUS "Leaving out the Kate plugin: CLONEWHEEL_KATE is off")
    return()
endif()

# An editor loads only plugins for its own version of KDE Frameworks. That is also the version of its Qt.
set(CLONEWHEEL_KATE_FRAMEWORKS "6;5" CACHE STRING "The versions of KDE Frameworks to look for, in order")
set(major)
foreach(candidate ${CLONEWHEEL_KATE_FRAMEWORKS})
    find_package(KF${candidate}TextEditor QUIET)
    if(KF${candidate}TextEditor_FOUND)
        set(major ${candidate})
        break()
    endif()
endforeach()
set(oldest_qt_5 5.15)
set(oldest_qt_6 6.2)
if(major)
    find_package(Qt${major} ${oldest_qt_${major}} QUIET COMPONENTS Svg Widgets)
endif()
if(NOT major OR NOT Qt${major}_FOUND)
    list(JOIN CLONEWHEEL_KATE_FRAMEWORKS " or " versions)
    message(STATUS "Leaving out the Kate plugin: it needs KTextEditor ${versions}, and its Qt")
    return()
endif()
message(STATUS "Building the Kate plugin for KDE Frameworks ${major}")

if(NOT TARGET clonewheel_panel_qt${major})
    clonewheel_panel(${major})
    # The linters read these sources once, as the desktop program has them.
    set_target_properties(clonewheel_panel_qt${major} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endif()

set(subfolder kf6/ktexteditor)
if(major EQUAL 5)
    set(subfolder ktexteditor)
endif()

add_library(clonewheel_kate MODULE document_marks.cpp open_documents.cpp plugin.cpp plugin_view.cpp)
target_link_libraries(clonewheel_kate PRIVATE clonewheel::panel_qt${major} KF${major}::TextEditor)
target_link_options(clonewheel_kate PRIVATE LINKER:--exclude-libs,ALL LINKER:-z,nodelete)
clonewheel_own_code(clonewheel_kate)
set_target_properties(clonewheel_kate PROPERTIES
    AUTOMOC ON
    AUTOMOC_MACRO_NAMES "Q_OBJECT;K_PLUGIN_FACTORY_WITH_JSON"
    PREFIX ""
    OUTPUT_NAME clonewheel
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/qt${major}/plugins/${subfolder}
    FRAMEWORKS_VERSION ${major}
    PLUGIN_SUBFOLDER ${subfolder})

# Where Debian's Qt looks, if the prefix is /usr.
set(CLONEWHEEL_QT${major}_PLUGIN_DIR lib/${CMAKE_LIBRARY_ARCHITECTURE}/qt${major}/plugins
    CACHE STRING "The folder of Qt ${major}'s plugins, below the prefix")
install(TARGETS clonewheel_kate DESTINATION ${CLONEWHEEL_QT${major}_PLUGIN_DIR}/${subfolder} COMPONENT kate)
