# The program's side of the module. It needs no Java, so any build of the program serves a jar.
clonewheel_library(pmd
    SOURCES name_distances.cpp server.cpp
    PUBLIC clonewheel::corpus
    PRIVATE clonewheel::documents)

if(NOT CLONEWHEEL_PMD)
    message(STATUS "Leaving out the PMD CPD module: CLONEWHEEL_PMD is off")
    return()
endif()
find_package(Java 11 QUIET COMPONENTS Development)
if(NOT Java_FOUND)
    message(STATUS "Leaving out the PMD CPD module: it needs a JDK")
    return()
endif()
include(Pmd)
if(NOT CLONEWHEEL_PMD_HOME)
    message(STATUS "Leaving out the PMD CPD module: it needs PMD 7, which scripts/pmd fetches")
    return()
endif()

# PMD asks for the extensions before it runs the program.
set(contents ${CMAKE_CURRENT_BINARY_DIR}/jar)
get_target_property(extensions clonewheel_grammars EXTENSIONS)
# Markdown is read only on request, and CPD would quote a notebook at the columns of its cells.
list(REMOVE_ITEM extensions ipynb markdown md mdx)
string(TOUPPER "${extensions}" capitals)
list(JOIN extensions " " extensions)
list(JOIN capitals " " capitals)
set(languages ${contents}/clonewheel/pmd/languages.properties)
file(CONFIGURE OUTPUT ${languages} CONTENT "extensions=${extensions} ${capitals}\n")
file(CONFIGURE OUTPUT ${contents}/META-INF/services/net.sourceforge.pmd.lang.Language
     CONTENT "clonewheel.pmd.ClonewheelLanguage\n")

set(jar ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/clonewheel-pmd.jar)
set(sources ClonewheelLanguage.java ClonewheelLexer.java LexerProcess.java)
list(TRANSFORM sources PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/java/clonewheel/pmd/)
file(GLOB pmd_core ${CLONEWHEEL_PMD_HOME}/lib/pmd-core-*.jar)
add_custom_command(OUTPUT ${jar}
    COMMAND ${Java_JAVAC_EXECUTABLE} --release 8 -Xlint:all,-classfile,-options,-path
            $<$<BOOL:${CLONEWHEEL_WERROR}>:-Werror> -classpath ${pmd_core} -d ${contents} ${sources}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${CMAKE_LIBRARY_OUTPUT_DIRECTORY}
    COMMAND ${Java_JAR_EXECUTABLE} --create --file ${jar} -C ${contents} .
    DEPENDS ${sources} ${languages} ${pmd_core}
    COMMENT "Building clonewheel-pmd.jar"
    VERBATIM COMMAND_EXPAND_LISTS)
add_custom_target(clonewheel_pmd_jar ALL DEPENDS ${jar})
set_target_properties(clonewheel_pmd_jar PROPERTIES JAR_FILE ${jar})
install(FILES ${jar} DESTINATION ${CMAKE_INSTALL_DATADIR}/java COMPONENT cli)
