# The connection to a server, and its settings.

DeclareInfoClass("InfoInvcong");

DeclareGlobalFunction("InvcongConnect");
DeclareGlobalFunction("InvcongDisconnect");

DeclareUserPreference(rec(
  package := "invcong",
  name := "Enabled",
  description := ["Whether invcong answers questions. If not, GAP computes everything itself."],
  default := true,
  values := [true, false],
  multi := false));

DeclareUserPreference(rec(
  package := "invcong",
  name := "Server",
  description := ["HOST:PORT of a server. If this and INVCONG_SERVER are empty, a private one ",
                  "is started."],
  default := "",
  check := IsString));

DeclareUserPreference(rec(
  package := "invcong",
  name := "Session",
  description := ["A lasting session. If this and INVCONG_SESSION are empty, a temporary one is ",
                  "used."],
  default := "",
  check := IsString));

DeclareUserPreference(rec(
  package := "invcong",
  name := "Options",
  description := ["More arguments for the program invcong, such as [\"--ca-cert\", \"ca.crt\"]."],
  default := [],
  check := options -> IsDenseList(options) and ForAll(options, IsString)));

DeclareUserPreference(rec(
  package := "invcong",
  name := "Program",
  description := ["The path of the program invcong, if it is not in PATH."],
  default := "",
  check := IsString));
