// The store, on SQLite or, if TEST_POSTGRES has the URL of a scratch database, on PostgreSQL.

#include "server/store/store.h"

#include <atomic>
#include <filesystem>
#include <future>
#include <memory>
#include <thread>
#include <vector>

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/process.h"
#include "common/text.h"
#include "gmock/gmock.h"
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

  std::unique_ptr<Database> Open(Patience::Duration bound = std::chrono::minutes(10)) const {
    const std::string url = Environment("TEST_POSTGRES");
    return url.empty() ? OpenSqlite(folder + "/store.db", bound) : OpenPostgres(url, bound);
  }

  Caller WithNewToken(const std::string& user) {
    return {.user = user, .token_hash = Sha256(Must(Tokens(*database).Create(user)))};
  }

  // Runs `body` while another server is in the middle of a write to the session.
  void WhileLocked(const Session& session, absl::FunctionRef<void()> body) const {
    Must(Open()->Write({}, {}, [&](Connection& connection) {
      Must(connection.Execute("UPDATE sessions SET used_at = 1 WHERE uid = $1", {session.uid}));
      body();
      return absl::OkStatus();
    }));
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

TEST_F(StoreTest, TellsAnUnknownSessionFromAnUnknownName) {
  const Session session = Must(store.CreateSession("s", "owner", false));
  EXPECT_EQ(ReasonOf(store.Resolve(session, "S").status()), "UNKNOWN_NAME");
  EXPECT_EQ(ReasonOf(store.Resolve(session, "@1").status()), "UNKNOWN_NAME");
  EXPECT_EQ(ReasonOf(store.LoadDefinition(session, "@1").status()), "UNKNOWN_NAME");
  EXPECT_EQ(ReasonOf(store.LoadValue(session, "S").status()), "UNKNOWN_NAME");
  Must(store.DeleteSession(session));
  EXPECT_EQ(ReasonOf(store.FindSession("s", "owner").status()), "UNKNOWN_SESSION");
  EXPECT_EQ(ReasonOf(store.Apply(session, Definition("@1", "S")).status()), "UNKNOWN_SESSION");
  EXPECT_EQ(ReasonOf(store.Share(session, "guest", Role::kReader)), "UNKNOWN_SESSION");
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

TEST_F(StoreTest, EachWriteChecksTheRoleAndTheTokenItself) {
  Store owner = store.For(WithNewToken("owner"));
  Store guest = store.For(WithNewToken("guest"));
  const Session session = Must(owner.CreateSession("s", "owner", false));
  const Change change = Definition("@1", "S");
  for (const Role role : {Role::kWriter, Role::kReader, Role::kNone}) {
    Must(owner.Share(session, "guest", role));
    EXPECT_EQ(guest.Apply(session, change).status().code(),
              role == Role::kWriter ? Code::kOk : Code::kPermissionDenied);
    EXPECT_TRUE(Fails(guest.Share(session, "a", Role::kReader), Code::kPermissionDenied, "owner"));
    EXPECT_TRUE(Fails(guest.DeleteSession(session), Code::kPermissionDenied, "owner"));
    EXPECT_EQ(Must(guest.ListSessions("guest")).size(), role == Role::kNone ? 0 : 1);
  }
  Must(Tokens(*database).Revoke("owner"));
  for (const absl::Status& status :
       {owner.Apply(session, change).status(), owner.Share(session, "a", Role::kReader),
        owner.DeleteSession(session), owner.CreateSession("t", "owner", false).status()}) {
    EXPECT_TRUE(Fails(status, Code::kUnauthenticated, "revoked"));
  }
}

TEST_F(StoreTest, NoWriteCommitsAfterItsAccessHasBeenTakenAway) {
  const Session session = Must(store.CreateSession("s", "owner", true));
  const std::unique_ptr<Database> elsewhere = Open();
  for (int round = 0; round < 20; ++round) {
    Store guest = store.For(WithNewToken("guest"));
    Must(store.Share(session, "guest", Role::kWriter));
    std::atomic<int> written = 0;
    const auto write = [&] {
      while (guest.Apply(session, {.name = "n", .value = absl::StrCat(written.load())}).ok()) {
        ++written;
        std::this_thread::sleep_for(std::chrono::microseconds(100));
      }
    };
    std::jthread writer(write);
    while (written < 3) std::this_thread::yield();
    Store other(*elsewhere, {});
    Must(round % 2 == 0 ? Tokens(*elsewhere).Revoke("guest").status()
                        : other.Share(session, "guest", Role::kNone));
    const std::string then = Must(other.LoadValue(session, "n"));
    writer.join();
    EXPECT_EQ(Must(other.LoadValue(session, "n")), then);
  }
}

TEST_F(StoreTest, ARequestIdServesOneRequest) {
  const Session session = Must(store.CreateSession("s", "owner", false));
  Change first = Definition("@1", "S");
  first.request_id = "r";
  first.request_digest = "asked";
  Must(store.Apply(session, first));
  Change renamed = first;
  renamed.name = "T";
  Change reworded = first;
  reworded.request_digest = "other";
  for (const absl::Status& status :
       {store.Apply(session, renamed).status(), store.FindRequest(session, renamed).status(),
        store.Apply(session, reworded).status(),
        store.For({.user = "guest"}).Apply(session, first).status()}) {
    EXPECT_TRUE(Fails(status, Code::kInvalidArgument, "a different request"));
  }
  EXPECT_EQ(Must(store.FindRequest(session, first)), "@1");
  // As version 0.1.0 leaves it.
  Must(database->Select("DELETE FROM requests WHERE id <> 'r'", {}));
  EXPECT_EQ(Must(store.Apply(session, first)), "@1");
  Must(database->Select("UPDATE requests SET created_at = 0", {}));
  Must(store.Expire(100));
  EXPECT_EQ(Must(store.FindRequest(session, first)), std::nullopt);
}

TEST_F(StoreTest, ReservesRoomBeforeItReadsMuch) {
  Store roomy(*database, {});
  const Session session = Must(roomy.CreateSession("s", "owner", true));
  Change large = Definition("@1", "large");
  large.body.resize(1'000'000, 'b');
  large.value->resize(2'000'000, 'v');
  Must(roomy.Apply(session, large));
  Must(roomy.Apply(session, Definition("@2", "small")));
  Store poor = roomy.For({.reserve = [](size_t) { return absl::ResourceExhaustedError("none"); }});
  EXPECT_EQ(Must(poor.LoadValue(session, "small")), "@2");
  EXPECT_EQ(Must(poor.ListNames(session)).size(), 2);
  for (int i = 0; i < 150; ++i) {
    Must(roomy.Apply(session, {.name = absl::StrCat("n", i), .value = ""}));
    Must(roomy.Share(session, absl::StrCat("u", i), Role::kReader));
    Must(roomy.CreateSession(absl::StrCat("s", i), "owner", true));
  }
  for (const absl::Status& status :
       {poor.LoadValue(session, "large").status(), poor.LoadDefinition(session, "@1").status(),
        poor.ListNames(session).status(), poor.ListGrants(session).status(),
        poor.ListSessions("owner").status()}) {
    EXPECT_TRUE(Fails(status, Code::kResourceExhausted, "none"));
  }
  size_t reserved = 0;
  Store rich = roomy.For({.reserve = [&](size_t bytes) {
    reserved += bytes;
    return absl::OkStatus();
  }});
  EXPECT_TRUE(Must(rich.LoadValue(session, "large")) == large.value);
  EXPECT_GE(reserved, 4'000'000);
  EXPECT_EQ(Must(rich.ListNames(session)).size(), 152);
  Must(rich.Expire(-100));
  EXPECT_TRUE(Must(rich.ListSessions("owner")).empty());
}

TEST_F(StoreTest, AWaitForALockEndsWithItsTimeItsCallerOrTheServer) {
  const Session session = Must(store.CreateSession("s", "owner", true));
  const Change change = Definition("@1", "S");
  WhileLocked(session, [&] {
    const std::unique_ptr<Database> hasty = Open(std::chrono::milliseconds(300));
    EXPECT_TRUE(Fails(Store(*hasty, {}).Apply(session, change), Code::kUnavailable, "the store"));
    Store gone = store.For({.check = [] { return absl::CancelledError("gone"); }});
    EXPECT_TRUE(Fails(gone.Apply(session, change), Code::kCancelled, "gone"));
    EXPECT_TRUE(Fails(store.Touch(session.uid, Pace::kBrief), Code::kUnavailable, "gave up"));

    const std::unique_ptr<Database> closing = Open();
    auto waiting = std::async([&] { return Store(*closing, {}).Apply(session, change); });
    closing->Close();
    EXPECT_TRUE(Fails(waiting.get(), Code::kUnavailable, "stopping"));
  });
  EXPECT_FALSE(store.Resolve(session, "S").ok());
}

TEST_F(StoreTest, WritersThatWaitForALockLeaveConnectionsToReadersAndThenGoOn) {
  const Session session = Must(store.CreateSession("s", "owner", true));
  std::vector<std::future<absl::StatusOr<std::string>>> writes(24);
  std::vector<std::atomic<bool>> waiting(writes.size());
  WhileLocked(session, [&] {
    for (size_t i = 0; i < writes.size(); ++i) {
      const auto check = [&, i] {
        waiting[i] = true;
        return absl::OkStatus();
      };
      writes[i] = std::async(&Store::Apply, store.For({.check = check}), session,
                             Definition("@1", absl::StrCat("S", i)));
    }
    for (const auto& one : waiting) {
      while (!one) std::this_thread::yield();
    }
    EXPECT_TRUE(Must(store.ListNames(session)).empty());
  });
  for (auto& write : writes) Must(write.get());
  EXPECT_EQ(Must(store.ListNames(session)).size(), writes.size());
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
    EXPECT_FALSE(rows.empty()) << table[0];
    EXPECT_THAT(Must(database->Select("SELECT * FROM " + table[0], {})),
                ::testing::UnorderedElementsAreArray(rows));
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

TEST(Store, WhatItTakesInMemoryFollowsItsPages) {
  const std::unique_ptr<Database> database = OpenSqlite("");
  Must(database->Read({}, [](Connection& connection) {
    Must(connection.Execute("CREATE TABLE t (body BYTEA)"));
    const auto pages = [&] {
      return std::stoull(Must(connection.Query("PRAGMA page_count", {}))[0][0]);
    };
    const size_t per_page = Must(connection.BytesInMemory()) / pages();
    for (const int64_t size : {10, 5000, 3'000'000, 100'000, 10}) {
      const std::string insert = absl::StrCat("INSERT INTO t VALUES (zeroblob(", size, "))");
      for (const std::string& sql : std::vector<std::string>{
               insert, "BEGIN", insert, "ROLLBACK", "DELETE FROM t", insert, "DELETE FROM t", ""}) {
        if (sql.empty()) {
          connection.Compact();
        } else {
          Must(connection.Execute(sql));
        }
        EXPECT_EQ(Must(connection.BytesInMemory()), pages() * per_page) << size << " " << sql;
      }
    }
    return absl::OkStatus();
  }));
}

}  // namespace
}  // namespace invcong::testing
