// The store, on SQLite or, if TEST_POSTGRES has the URL of a scratch database, on PostgreSQL.

#include "server/store/store.h"

#include <filesystem>
#include <fstream>
#include <memory>
#include <thread>
#include <vector>

#include "common/process.h"
#include "common/text.h"
#include "server/machine.h"
#include "server/store/schema.h"
#include "server/store/tokens.h"
#include "tests/support/matchers.h"

namespace invcong::testing {
namespace {

using Code = absl::StatusCode;

class StoreTest : public ::testing::Test {
 protected:
  void SetUp() override {
    std::filesystem::create_directories(folder);
    if (!Environment("TEST_POSTGRES").empty()) {
      Must(Open()->Select("DROP SCHEMA public CASCADE", {}));
      Must(Open()->Select("CREATE SCHEMA public", {}));
    }
    Must(Migrate(*database, Migrations()));
  }

  void TearDown() override { std::filesystem::remove_all(folder); }

  std::unique_ptr<Database> Open() const {
    const std::string url = Environment("TEST_POSTGRES");
    return url.empty() ? OpenSqlite(folder + "/store.db") : OpenPostgres(url);
  }

  static Change Definition(const std::string& id, const std::string& name) {
    return {
        .definition = {id, id}, .body = std::string("\0\xFF'", 3) + id, .name = name, .value = id};
  }

  const std::string folder = ::testing::TempDir() + RandomId();
  const std::unique_ptr<Database> database = Open();
  Store store{*database, {.sessions_per_user = 3, .session_bytes = 100'000}};
};

TEST_F(StoreTest, KeepsDefinitionsAndRebindsNames) {
  const Session session = Must(store.CreateSession("a'; --", "owner", false));
  Must(store.Apply(session, Definition("@1", "S")));
  Must(store.Apply(session, Definition("@2", "S")));
  const std::unique_ptr<Database> reopened = Open();
  Store other(*reopened, {});
  EXPECT_EQ(Must(other.Resolve(Must(other.FindSession("a'; --", "owner")), "S")).id, "@2");
  EXPECT_EQ(Must(other.LoadDefinition(session, "@1")), std::string("\0\xFF'@1", 5));
  Must(other.Apply(session, {.name = "S"}));
  EXPECT_TRUE(Fails(store.Resolve(session, "S"), Code::kNotFound, "no name 'S'"));
}

TEST_F(StoreTest, ARepeatedRequestChangesNothingEvenInARace) {
  const Session session = Must(store.CreateSession("s", "owner", false));
  std::vector<std::string> results(6);
  std::vector<std::jthread> threads;
  threads.reserve(results.size());
  for (size_t i = 0; i < results.size(); ++i) {
    threads.emplace_back([&, i] {
      Change change = Definition("@" + std::to_string(i), "S");
      change.request_id = "once";
      results[i] = store.Apply(session, change).value_or("failed");
    });
  }
  threads.clear();
  EXPECT_EQ(results, std::vector(6, Must(store.Resolve(session, "S")).id));
}

TEST_F(StoreTest, AChangePastTheLimitIsUndoneWhole) {
  const Session session = Must(store.CreateSession("s", "owner", false));
  Must(store.Apply(session, Definition("@1", "S")));
  Change large = Definition("@2", "S");
  large.body.resize(100'000);
  EXPECT_TRUE(Fails(store.Apply(session, large), Code::kResourceExhausted, "may store"));
  EXPECT_EQ(Must(store.Resolve(session, "S")).id, "@1");
  EXPECT_FALSE(store.Resolve(session, "@2").ok());
}

TEST_F(StoreTest, ANewSessionOfTheSameNameInheritsNothing) {
  const Session old = Must(store.CreateSession("s", "first", false));
  Must(store.Apply(old, Definition("@1", "S")));
  Must(store.Share(old, "guest", Role::kWriter));
  EXPECT_EQ(Must(store.FindSession("s", "guest")).role, Role::kWriter);
  EXPECT_TRUE(Fails(store.CreateSession("s", "second", false), Code::kAlreadyExists, "already"));
  Must(store.DeleteSession(old));
  const Session fresh = Must(store.CreateSession("s", "second", false));
  EXPECT_TRUE(Fails(store.Apply(old, Definition("@2", "T")), Code::kNotFound, "no session"));
  EXPECT_TRUE(Must(store.ListNames(fresh)).empty());
  EXPECT_EQ(Must(store.FindSession("s", "guest")).role, Role::kNone);
  EXPECT_TRUE(Must(database->Select("SELECT id FROM definitions", {})).empty());
}

TEST_F(StoreTest, OnlyTemporarySessionsExpire) {
  Must(store.CreateSession("lasting", "owner", false));
  Must(store.CreateSession("temporary", "owner", true));
  Must(store.Expire(100));
  EXPECT_EQ(Must(store.ListSessions("owner")).size(), 2);
  Must(store.Expire(-100));
  EXPECT_EQ(Must(store.ListSessions("owner")).size(), 1);
  EXPECT_TRUE(store.FindSession("lasting", "owner").ok());
}

TEST_F(StoreTest, TokensIdentifyUsersUntilTheyAreRevoked) {
  Tokens tokens(*database);
  const std::string token = Must(tokens.Create("user"));
  EXPECT_EQ(Must(tokens.UserOf(token)), "user");
  EXPECT_EQ(Must(tokens.Revoke(Must(tokens.List()).at(0).id)), 1);
  EXPECT_TRUE(Fails(tokens.UserOf(token), Code::kUnauthenticated, "revoked"));
}

TEST_F(StoreTest, AMigrationKeepsTheDataOrIsUndoneAndAnOlderServerRefusesItsResult) {
  Must(store.CreateSession("s", "owner", false));
  std::vector<Migration> later = Migrations();
  later.push_back(
      {"ALTER TABLE sessions ADD COLUMN note TEXT NOT NULL DEFAULT 'none'", "NONSENSE"});
  EXPECT_FALSE(Migrate(*database, later).ok());
  EXPECT_TRUE(Migrate(*database, Migrations()).ok());
  later.back().pop_back();
  Must(Migrate(*database, later));
  EXPECT_EQ(Must(database->Select("SELECT name, note FROM sessions", {})),
            SqlRows({{"s", "none"}}));
  EXPECT_TRUE(Fails(Migrate(*Open(), Migrations()), Code::kFailedPrecondition, "newer invcongd"));
}

TEST_F(StoreTest, IsCopiedWholeAndOnlyIntoAnEmptyStore) {
  const std::unique_ptr<Database> source = OpenSqlite("");
  Must(Migrate(*source, Migrations()));
  Store original(*source, {});
  const Session session = Must(original.CreateSession("s", "owner", false));
  Change change = Definition("@1", "S");
  change.request_id = "r";
  Must(original.Apply(session, change));
  Must(original.Share(session, "guest", Role::kReader));
  Must(Tokens(*source).Create("owner"));
  Must(CopyStore(*source, *database));
  const SqlRows tables =
      Must(source->Select("SELECT name FROM sqlite_master WHERE type = 'table'", {}));
  for (const SqlRow& table : tables) {
    const SqlRows rows = Must(source->Select("SELECT * FROM " + table[0], {}));
    EXPECT_EQ(rows.size(), 1) << table[0];
    EXPECT_EQ(Must(database->Select("SELECT * FROM " + table[0], {})), rows) << table[0];
  }
  EXPECT_TRUE(Fails(CopyStore(*source, *database), Code::kFailedPrecondition, "already holds"));
}

TEST(Sqlite, AFullOrReadOnlyStoreRefusesWritesAndStillAnswers) {
  const std::unique_ptr<Database> database = OpenSqlite("");
  Must(Migrate(*database, Migrations()));
  Store store(*database, {});
  const Session session = Must(store.CreateSession("s", "owner", false));
  const Change change = {.name = "a", .value = std::string(100'000, 'x')};
  Must(database->Select("PRAGMA max_page_count = 1", {}));
  EXPECT_TRUE(Fails(store.Apply(session, change), Code::kResourceExhausted, "full"));
  Must(database->Select("PRAGMA query_only = ON", {}));
  EXPECT_TRUE(Fails(store.Apply(session, change), Code::kFailedPrecondition, "readonly"));
  EXPECT_TRUE(store.FindSession("s", "owner").ok());
}

TEST(Machine, TakesTheTightestLimitOfItsControlGroups) {
  const std::string root = ::testing::TempDir() + RandomId();
  std::filesystem::create_directories(root + "/proc/self");
  std::filesystem::create_directories(root + "/sys/fs/cgroup/outer/inner");
  std::ofstream(root + "/proc/self/cgroup") << "0::/outer/inner\n";
  std::ofstream(root + "/sys/fs/cgroup/outer/inner/memory.max") << "max\n";
  std::ofstream(root + "/sys/fs/cgroup/outer/memory.max") << "123456789\n";
  std::ofstream(root + "/sys/fs/cgroup/outer/inner/cpu.max") << "50000 100000\n";
  EXPECT_EQ(AvailableMemory(root), 123456789);
  EXPECT_EQ(AvailableCores(root), 1);
  std::filesystem::remove_all(root);
}

}  // namespace
}  // namespace invcong::testing
