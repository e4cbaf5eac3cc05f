# Questions to the server, and the definitions that they need.
#
# A *remote* is a record for the definition of a semigroup or a congruence. It is sent when it is
# first needed in a session, so a session can be given up at any time. That keeps long loops from
# filling the server, and lets GAP's objects outlive one.
#
# A request is a list of *parts*: pieces of its text, and remotes, which stand for their ids.

# After so many, the work moves to a new temporary session.
INVCONG.DefinitionsPerSession := 4000;

# These leave a question to GAP. All other failures are errors.
INVCONG.Refusals := Set(["DEADLINE_EXCEEDED", "INVALID_ARGUMENT", "OUT_OF_RANGE",
                         "RESOURCE_EXHAUSTED", "UNIMPLEMENTED"]);

# Why the last question was left to GAP.
INVCONG.Reason := "";

# The server's reason, such as "NO_IDENTITY", from the reply to a call that has failed.
INVCONG.ReasonOf := reply -> reply[3];

INVCONG.Quoted := function(text)
  local quoted, c;
  quoted := "\"";
  for c in List(text, IntChar) do
    Add(quoted, '\\');
    Append(quoted, List([64, 8, 1], unit -> "01234567"[QuoInt(c, unit) mod 8 + 1]));
  od;
  Add(quoted, '"');
  return quoted;
end;

# Opens the session with that name, or a new temporary one if the name is empty.
INVCONG.OpenSession := function(link, name)
  local text, session;
  text := Concatenation("allow_existing:true name:", INVCONG.Quoted(name));
  session := INVCONG.Require(link, INVCONG.Exchange(link, "CreateSession", text))[1].session;
  return rec(link := link, field := Concatenation("session:", INVCONG.Quoted(session.name), " "),
             temporary := name = "", writable := session.role <> "ROLE_READER", definitions := 0);
end;

INVCONG.CurrentSession := function(link)
  local old;
  if not IsBound(link.session) then
    link.session := INVCONG.OpenSession(link, link.name);
  fi;
  old := link.session;
  if old.definitions >= INVCONG.DefinitionsPerSession or not old.writable then
    link.session := INVCONG.OpenSession(link, "");
    if old.temporary then
      INVCONG.Exchange(link, "DeleteSession", old.field);
    fi;
  fi;
  return link.session;
end;

# `type` is "Semigroup" or "Congruence". `info` is the server's description, once that is known.
INVCONG.NewRemote := {type, parts} -> rec(
  method := Concatenation("Define", type), field := LowercaseString(type),
  parts := Concatenation(["definition{"], parts, ["}"]), session := fail, refused_by := fail,
  info := fail);

# Puts each count in full where its 64-bit field is, which holds 0 for one that does not fit.
INVCONG.WithFullCounts := function(info)
  local field, decimal;
  for field in ["num_idempotents", "num_trace_classes"] do
    decimal := Concatenation(field, "_decimal");
    if IsBound(info.(decimal)) then
      info.(field) := Int(info.(decimal));
    fi;
  od;
  return info;
end;

INVCONG.Define := function(session, remote)
  local reply;
  if IsIdenticalObj(remote.session, session) then
    return ["OK", []];
  elif IsIdenticalObj(remote.refused_by, session.link) then
    return remote.refusal;
  fi;
  reply := INVCONG.Send(session, remote.method, remote.parts);
  if reply[1] = "OK" then
    session.definitions := session.definitions + 1;
    remote.info := INVCONG.WithFullCounts(reply[2][1].(remote.field));
    remote.session := session;
  elif reply[1] in INVCONG.Refusals then
    remote.refusal := reply;
    remote.refused_by := session.link;
  fi;
  return reply;
end;

INVCONG.Send := function(session, method, parts)
  local text, part, reply;
  text := ShallowCopy(session.field);
  for part in parts do
    if IsRecord(part) then
      reply := INVCONG.Define(session, part);
      if reply[1] <> "OK" then
        return reply;
      fi;
      Add(text, '"');
      Append(text, part.info.id);
      Add(text, '"');
    else
      Append(text, part);
    fi;
  od;
  return INVCONG.Exchange(session.link, method, text);
end;

# `call` takes a session. Returns its responses, or fail if the server refuses.
INVCONG.InSession := function(call)
  local link, reply;
  link := INVCONG.CurrentLink();
  reply := call(INVCONG.CurrentSession(link));
  if reply[1] = "NOT_FOUND" then
    # The session has expired, or was lost with its server.
    Unbind(link.session);
    reply := call(INVCONG.CurrentSession(link));
  fi;
  if not reply[1] in INVCONG.Refusals then
    return INVCONG.Require(link, reply);
  fi;
  INVCONG.Reason := reply[2];
  if reply[1] = "INVALID_ARGUMENT" then
    Info(InfoInvcong, 2, "left to GAP: ", reply[2]);
  elif Last(reply) <> true then
    Info(InfoWarning, 1, "invcong leaves this to GAP: ", reply[2]);
    # A remote keeps the reply that refused it. This mark keeps the warning from being repeated.
    Add(reply, true);
  fi;
  return fail;
end;

# The field of the response, or fail.
INVCONG.Ask := function(method, parts, field)
  local responses;
  responses := INVCONG.InSession(session -> INVCONG.Send(session, method, parts));
  if responses = fail then
    return fail;
  fi;
  return responses[1].(field);
end;

# The items in that field of all the responses of a stream, or fail.
INVCONG.AskAll := function(method, parts, field)
  local responses;
  responses := INVCONG.InSession(session -> INVCONG.Send(session, method, parts));
  if responses = fail then
    return fail;
  fi;
  return Concatenation(List(responses, response -> response.(field)));
end;

# Whether there is a remote, and the server has described it in `remote.info`.
INVCONG.IsDescribed := remote -> remote <> fail and
  (remote.info <> fail or INVCONG.InSession(session -> INVCONG.Define(session, remote)) <> fail);

# For answers that GAP has no other way to find.
INVCONG.Must := function(answer)
  if answer = fail then
    ErrorNoReturn("invcong: ", INVCONG.Reason);
  fi;
  return answer;
end;

# Installs a method that leaves to the next one whatever `answer` returns fail for.
INVCONG.Install := function(operation, filters, answer)
  InstallOtherMethod(operation, "by invcong", filters, INVCONG.Rank, function(arguments...)
    local result;
    result := CallFuncList(answer, arguments);
    if IsIdenticalObj(result, fail) then
      TryNextMethod();
    fi;
    return result;
  end);
end;
