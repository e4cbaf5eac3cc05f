// The variables of a script. Those of a lasting session live on the server and are looked up once
// in each statement, since someone else may have rebound them. What a statement binds is written
// when it ends, so a loop writes each name once. Those of a temporary session stay in this process.

#ifndef CLIENT_CLI_SCRIPT_INTERPRETER_VARIABLES_H_
#define CLIENT_CLI_SCRIPT_INTERPRETER_VARIABLES_H_

#include <map>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "client/cli/script/sets/context.h"
#include "client/cli/script/values/value.h"

namespace invcong::script {

class Variables {
 public:
  Variables(Context& context, bool lasting) : context_(context), lasting_(lasting) {}

  // Null if the name is not bound. It is valid until the next Set or Commit.
  absl::StatusOr<const Value*> Get(const std::string& name);

  // Null unless the name is bound to a function. The server is not asked, as it holds none.
  const Value* FunctionNamed(const std::string& name) const;

  // Nothing removes the name.
  void Set(const std::string& name, const Value& value);

  // Ends a statement. What holds a function stays in this process, with a warning, and the session
  // loses the name. What Ctrl-C keeps from being written waits for the next call.
  absl::Status Commit();

  // For completion and suggestions, so an error just gives none.
  std::vector<std::string> Names();

 private:
  struct Entry {
    Value value;
    bool unwritten = false;
    bool stays = false;  // Whether it was found to hold a function when it was last written.
  };

  absl::Status Write(const std::string& name, Entry& entry);

  Context& context_;
  bool lasting_;
  std::map<std::string, Entry> local_;
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_INTERPRETER_VARIABLES_H_
