invcong_library(invcong_fake_server SOURCES fake_server.cc USES invcong_script)

invcong_test(client_test
  SOURCES counts_test.cc files_test.cc interpreter_test.cc stored_test.cc sweeps_test.cc
          syntax_test.cc
  USES invcong_fake_server invcong_test_support)

# Within a whole program, the linker would let a layer of the script language call a higher one. So
# each layer is also linked in full, with only those below it.
file(CONFIGURE OUTPUT empty_main.cc CONTENT "int main() { return 0; }\n")
add_library(empty_main OBJECT ${CMAKE_CURRENT_BINARY_DIR}/empty_main.cc)
foreach(layer values sets operators functions)
  add_executable(links_script_${layer} $<TARGET_OBJECTS:empty_main>)
  target_link_libraries(links_script_${layer} PRIVATE
                        $<LINK_LIBRARY:WHOLE_ARCHIVE,invcong_script_${layer}>)
endforeach()
