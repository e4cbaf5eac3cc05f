invcong_library(invcong_store
  SOURCES store/backup.cc store/changes.cc store/database.cc store/folder.cc store/patience.cc
          store/pool.cc store/postgres.cc store/postgres_link.cc store/schema.cc store/sqlite.cc
          store/store.cc store/store_memory.cc store/tokens.cc
  USES invcong_base invcong_system absl::cleanup absl::flat_hash_map absl::flat_hash_set
       OpenSSL::Crypto PostgreSQL::PostgreSQL SQLite::SQLite3 Threads::Threads)

invcong_library(invcong_jobs
  SOURCES jobs/cache.cc jobs/computation.cc jobs/request_memory.cc jobs/runners.cc
          jobs/scheduler.cc jobs/threads.cc jobs/turns.cc
  USES invcong_base absl::flat_hash_map absl::flat_hash_set Threads::Threads)

invcong_library(invcong_message_memory
  SOURCES message_memory.cc
  USES invcong_base absl::flat_hash_map protobuf::libprotobuf)

add_subdirectory(transport)

invcong_library(invcong_pictures
  SOURCES pictures/dot.cc pictures/render.cc
  USES invcong_kinds invcong_lattice invcong_system)

invcong_library(invcong_gap_child
  SOURCES gap/chief_series.cc gap/run_gap.cc
  USES invcong_group invcong_jobs invcong_system)

invcong_library(invcong_monitoring
  SOURCES log.cc machine.cc metrics.cc
  USES invcong_jobs prometheus-cpp::pull spdlog::spdlog)

invcong_library(invcong_handlers
  SOURCES handlers/compare.cc handlers/constructions.cc handlers/define.cc handlers/definition.cc
          handlers/draw.cc handlers/elements.cc handlers/families.cc handlers/fields.cc
          handlers/homes.cc handlers/jobs.cc handlers/questions.cc handlers/server_info.cc
          handlers/sessions.cc handlers/structures.cc handlers/subset.cc handlers/text_elements.cc
  USES invcong_compare invcong_gap_child invcong_message_memory invcong_monitoring invcong_pictures
       invcong_proto invcong_store invcong_syntax)

add_executable(invcongd access.cc housekeeping.cc listener.cc main.cc options.cc serve.cc
  service.cc
               silent_clients.cc)
target_link_libraries(invcongd PRIVATE invcong_handlers invcong_transport absl::time CLI11::CLI11)
