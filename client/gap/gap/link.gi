# The process `invcong --gap-link`, which carries all calls. client/cli/gap_link/link.h gives the
# protocol.
#
# Ctrl-C can stop any statement here, and the user may then ask other questions in the break loop,
# and return. So requests are numbered, each has its own buffer, and one that was overtaken is sent
# again.

INVCONG.Link := fail;

INVCONG.IsEnabled := {} -> UserPreference("invcong", "Enabled") = true;

INVCONG.Settings := {} -> List(["Program", "Server", "Session", "Options"],
                               name -> UserPreference("invcong", name));

# In PATH, or else where the package was installed.
INVCONG.FindProgram := function(given)
  local places, path;
  places := [UserHomeExpand(given)];
  if given = "" then
    places := ["invcong",
               Concatenation(GAPInfo.PackagesLoaded.invcong[1], "/../../../../bin/invcong")];
  fi;
  path := First(List(places, IO_FindExecutable), found -> found <> fail);
  if path = fail then
    ErrorNoReturn("invcong: cannot find the program ", places[1],
                  ": put it in PATH, or set the preference \"Program\"");
  fi;
  return path;
end;

# IO would fork GAP to start the program, after which each page of GAP's memory faults once more.
# GAP's own way does not. Its terminal is not used: the program is told of two pipes.
INVCONG.OpenLink := function(settings)
  local program, requests, replies, arguments, folder, descriptor, process;
  program := INVCONG.FindProgram(settings[1]);
  Info(InfoInvcong, 2, "starting ", program);
  requests := IO_pipe();
  replies := IO_pipe();
  if requests = fail or replies = fail then
    ErrorNoReturn("invcong: cannot make a pipe: ", LastSystemError().message);
  fi;
  arguments := ["--gap-link", "1", String(requests.toread), String(replies.towrite)];
  if settings[2] <> "" then
    Add(arguments, Concatenation("--server=", settings[2]));
  fi;
  if settings[3] <> "" then
    Add(arguments, Concatenation("--session=", settings[3]));
  fi;
  folder := First([DirectoryCurrent(), Directory("/")],
                  entered -> IsExecutableFile(Filename(entered, "")) = true);
  process := InputOutputLocalProcess(folder, program,
                                     List(Concatenation(arguments, settings[4]), CopyToStringRep));
  IO_close(replies.towrite);
  # GAP keeps both ends of `requests`: writing to a pipe that nobody reads would end it.
  for descriptor in [requests.toread, requests.towrite, replies.toread] do
    IO_fcntl(descriptor, IO.F_SETFD, 1);  # FD_CLOEXEC
  od;
  IO_fcntl(requests.towrite, IO.F_SETFL, IO.O_NONBLOCK);
  IO_fcntl(replies.toread, IO.F_SETFL, IO.O_NONBLOCK);
  if process = fail then
    Perform([requests.toread, requests.towrite, replies.toread], IO_close);
    ErrorNoReturn("invcong: cannot start ", program);
  fi;
  return rec(settings := StructuralCopy(settings), owner := IO_getpid(), program := program,
             process := process, open := true, requests := requests, replies := replies.toread,
             number := 0);
end;

# Waits a little for the link, and appends what has come. False if it has ended.
INVCONG.Receive := function(link, received, writing)
  local readable, writable, room;
  readable := [link.replies];
  writable := [];
  if writing then
    Add(writable, link.requests.towrite);
  fi;
  IO_select(readable, writable, [], 0, 100000);
  # IO_read first makes room for all that it may get, and most replies are short.
  room := Minimum(65536, 256 + 4 * Length(received));
  return readable[1] = fail or link.replies = fail
         or IO_read(link.replies, received, Length(received), room) <> 0;
end;

INVCONG.CloseLink := function()
  local link, rounds;
  link := INVCONG.Link;
  if link = fail then
    return;
  fi;
  INVCONG.Link := fail;
  link.open := false;
  link.number := link.number + 1;
  IO_close(link.requests.towrite);
  # It deletes its sessions and ends its private server, unless it belongs to the GAP that this one
  # was forked from.
  rounds := 0;
  while link.owner = IO_getpid() and rounds < 100 and INVCONG.Receive(link, "", false) do
    rounds := rounds + 1;
  od;
  if link.owner = IO_getpid() then
    CloseStream(link.process);
  fi;
  IO_close(link.requests.toread);
  IO_close(link.replies);
  link.replies := fail;
end;

# Returns the reply without its number. It is ["AGAIN", ""] if the request must be sent again.
INVCONG.Attempt := function(link, method, text)
  local number, line, start, sent, received, searched, written, length, reply, ticks;
  link.number := link.number + 1;
  number := link.number;
  line := Concatenation("\n#", String(number), " ", method, " ", text, " ;\n");
  ConvertToStringRep(line);
  start := Concatenation("[", String(number), ",\"");
  sent := 0;
  received := "";
  ticks := 0;
  while link.number = number do
    if sent < Length(line) then
      written := IO_write(link.requests.towrite, line, sent, Length(line) - sent);
      if written <> fail then
        sent := sent + written;
      fi;
    fi;
    searched := Length(received);
    if link.number = number and not INVCONG.Receive(link, received, sent < Length(line)) then
      break;
    fi;
    length := Position(received, '\n', searched);
    while length <> fail do
      if StartsWith(received, start) then
        reply := EvalString(received{[1 .. length]});
        if reply[2] <> "WAIT" then
          return reply{[2 .. Length(reply)]};
        elif reply[3] <> "" and ticks mod 4 = 0 then
          Info(InfoInvcong, 1, reply[3]);
        fi;
        ticks := ticks + 1;
      fi;
      received := received{[length + 1 .. Length(received)]};
      ConvertToStringRep(received);
      length := Position(received, '\n');
    od;
  od;
  if link.open and link.number <> number then
    return ["AGAIN", ""];
  fi;
  return ["UNAVAILABLE", "the program invcong has ended", "UNAVAILABLE", ""];
end;

# Makes one call. `text` is its request in the text format of Protocol Buffers. Returns
# ["OK", the responses], or [the name of a status code, its message, its reason, its field].
INVCONG.Exchange := function(link, method, text)
  local reply;
  Info(InfoInvcong, 3, method);
  repeat
    reply := INVCONG.Attempt(link, method, text);
  until reply[1] <> "AGAIN";
  return reply;
end;

# After a lost server, the next question starts afresh.
INVCONG.Fail := function(link, reply)
  if IsIdenticalObj(link, INVCONG.Link) and (reply[1] = "UNAVAILABLE" or not IsBound(link.session))
      then
    INVCONG.CloseLink();
  fi;
  ErrorNoReturn("invcong: ", reply[2]);
end;

INVCONG.Require := function(link, reply)
  if reply[1] <> "OK" then
    INVCONG.Fail(link, reply);
  fi;
  return reply[2];
end;

# A program that lacks the call GetServerInfo also lacks fields that this package reads, and its
# replies have no reason. If only the server lacks that call, the program says so for each question.
INVCONG.CheckProgram := function(link)
  local reply;
  reply := INVCONG.Exchange(link, "GetServerInfo", "");
  if reply[1] <> "UNIMPLEMENTED" then
    INVCONG.Require(link, reply);
  elif not IsBound(reply[3]) then
    INVCONG.Fail(link, [reply[1], Concatenation(
      "the program ", link.program, " is too old for this package: put that of version ",
      GAPInfo.PackagesLoaded.invcong[2], " in PATH, or set the preference \"Program\"")]);
  fi;
end;

# The link, which is opened anew unless it belongs to this process and has the current settings.
INVCONG.CurrentLink := function()
  local settings, link, started;
  settings := INVCONG.Settings();
  link := INVCONG.Link;
  if link = fail or link.owner <> IO_getpid() or link.settings <> settings then
    INVCONG.CloseLink();
    link := INVCONG.OpenLink(settings);
    INVCONG.Link := link;
  fi;
  if not IsBound(link.name) then
    started := INVCONG.Require(link, INVCONG.Exchange(link, "Start", ""))[1];
    INVCONG.CheckProgram(link);
    link.pid := started.pid;
    link.name := started.session;
  fi;
  return link;
end;

InstallGlobalFunction(InvcongConnect, function()
  INVCONG.CurrentSession(INVCONG.CurrentLink());
end);

InstallGlobalFunction(InvcongDisconnect, function()
  INVCONG.CloseLink();
end);

InstallAtExit(INVCONG.CloseLink);

# The process of a saved workspace is gone.
CallAndInstallPostRestore(function()
  INVCONG.Link := fail;
end);
