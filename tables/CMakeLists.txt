# Compiles each shipped language to tables/NAME.llk in the build folder.
foreach(name IN ITEMS paper json dot lua python javascript)
  file(GLOB inputs ${name}/${name}.[yl])
  add_custom_command(OUTPUT ${name}.llk
    COMMAND llk-tables -Werror ${CMAKE_CURRENT_SOURCE_DIR}/${name}/${name}.y -o ${name}.llk
    DEPENDS llk-tables ${inputs} VERBATIM)
  list(APPEND tables ${CMAKE_CURRENT_BINARY_DIR}/${name}.llk)
endforeach()
add_custom_target(llk_tables ALL DEPENDS ${tables})
