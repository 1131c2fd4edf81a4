eyecatcher_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_library(eyecatcher_ui STATIC ${sources})
target_link_libraries(eyecatcher_ui PUBLIC eyecatcher_core Qt6::Widgets PRIVATE Qt6::Svg)
target_precompile_headers(eyecatcher_ui PRIVATE ${EYECATCHER_COMMON_HEADERS} ${EYECATCHER_WIDGET_HEADERS})

file(GLOB icons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
if(icons)
    qt_add_resources(eyecatcher_ui icons PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${icons})
endif()

file(GLOB_RECURSE manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md ${PROJECT_SOURCE_DIR}/docs/*.png)
qt_add_resources(eyecatcher_ui manual PREFIX /manual BASE ${PROJECT_SOURCE_DIR} FILES ${PROJECT_SOURCE_DIR}/README.md ${manual})
