# cmake --install, and the Debian package that cpack makes of the same files.

include(GNUInstallDirs)

install(TARGETS invcong invcongd)
install(DIRECTORY proto/invcong DESTINATION ${CMAKE_INSTALL_DATADIR}/invcong/proto)
install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/invcong PATTERN node_modules EXCLUDE)
install(FILES docs/man/invcong.1 docs/man/invcongd.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC PATTERN man EXCLUDE)
foreach(program invcong invcongd)
  install(FILES client/cli/completion.bash RENAME ${program}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()

# Debian's GAP looks in /usr/share/gap and /usr/local/share/gap. GAP makes the manual, if it is here.
set(gap_package ${CMAKE_INSTALL_DATADIR}/gap/pkg/invcong)
install(DIRECTORY client/gap/ DESTINATION ${gap_package})
install(FILES VERSION DESTINATION ${gap_package})
install(CODE "
  find_program(GAP gap)
  if(GAP)
    execute_process(COMMAND \${GAP} -q -A -r --quitonbreak makedoc.g
                    WORKING_DIRECTORY \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/${gap_package}\"
                    INPUT_FILE /dev/null OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
  endif()")

install(FILES deploy/systemd/invcongd.service DESTINATION lib/systemd/system)
install(FILES deploy/systemd/invcong.conf DESTINATION lib/sysusers.d)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The invcong maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gap-core, graphviz, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gap-io")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "A gRPC server, its command line, and a GAP package.")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA
    ${PROJECT_SOURCE_DIR}/deploy/debian/postinst ${PROJECT_SOURCE_DIR}/deploy/debian/prerm)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
include(CPack)
