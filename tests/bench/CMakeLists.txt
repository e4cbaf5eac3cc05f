find_package(benchmark REQUIRED)
add_compile_options($<$<CONFIG:Release>:-O2>)

add_executable(core_bench core_bench.cc)
target_link_libraries(core_bench PRIVATE invcong_kinds invcong_lattice benchmark::benchmark_main)

add_executable(paper_sample paper_sample.cc)
target_link_libraries(paper_sample PRIVATE invcong_congruence invcong_kinds)

add_executable(service_bench service_bench.cc)
target_link_libraries(service_bench PRIVATE invcong_proto invcong_stubs)

add_executable(bare_loop bare_loop.cc)
