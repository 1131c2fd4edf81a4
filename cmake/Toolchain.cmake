# Compiler settings that every target shares.

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_AUTOMOC ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Values are built with designated initialisers that leave the other members at their defaults.
add_compile_options(-Wall -Wextra -Wpedantic -Wnon-virtual-dtor -Woverloaded-virtual
                    -Wno-missing-field-initializers)
# Qt asks for -fPIC, under which no function could otherwise be inlined into its own file.
add_compile_options(-fno-semantic-interposition -fno-plt)
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
    # Clang 19 warns about libstdc++ 12's own stable_sort.
    add_compile_options(-Wno-deprecated-declarations)
endif()
if(EYECATCHER_WERROR)
    add_compile_options(-Werror)
endif()
if(EYECATCHER_SANITIZE)
    add_compile_options(-fsanitize=${EYECATCHER_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${EYECATCHER_SANITIZE})
endif()

find_program(CCACHE ccache)
if(CCACHE)
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1
        CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime ${CCACHE})
endif()

find_program(MOLD mold)
if(MOLD)
    add_link_options(-fuse-ld=mold)
endif()

function(eyecatcher_join_folders directory)
    get_directory_property(targets DIRECTORY ${directory} BUILDSYSTEM_TARGETS)
    set_target_properties(${targets} PROPERTIES UNITY_BUILD ${EYECATCHER_JOIN_FOLDERS} UNITY_BUILD_MODE GROUP)
endfunction()

# Sets `variable` to the C++ files under the given folders.
function(eyecatcher_sources variable)
    list(TRANSFORM ARGN APPEND /*.cpp OUTPUT_VARIABLE sources)
    list(TRANSFORM ARGN APPEND /*.h OUTPUT_VARIABLE headers)
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${sources} ${headers})
    set(${variable} ${files} PARENT_SCOPE)
    foreach(file ${files})
        cmake_path(GET file PARENT_PATH folder)
        cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
        string(MAKE_C_IDENTIFIER ${folder} group)
        set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${group})
    endforeach()
    # CMake 3.25 does not run moc again for a file that is added to an existing build.
    file(GLOB stamps ${CMAKE_CURRENT_BINARY_DIR}/*_autogen/timestamp)
    file(REMOVE ${stamps} ${CMAKE_CURRENT_BINARY_DIR}/timestamp)
endfunction()

set(EYECATCHER_COMMON_HEADERS <algorithm> <functional> <map> <memory> <mutex> <optional> <variant> <vector>
    <QByteArray> <QDateTime> <QDir> <QHash> <QJsonArray> <QJsonDocument> <QJsonObject> <QMap> <QObject>
    <QRegularExpression> <QSet> <QString> <QStringList> <QVariant>)
set(EYECATCHER_WIDGET_HEADERS <QAction> <QApplication> <QBoxLayout> <QComboBox> <QDialog> <QHeaderView>
    <QLabel> <QLineEdit> <QMenu> <QPainter> <QPlainTextEdit> <QStyledItemDelegate> <QTreeView> <QWidget>)
