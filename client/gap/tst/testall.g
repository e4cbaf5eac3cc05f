# Runs the tests and the examples of the manual, with Semigroups if that is installed.

LoadPackage("invcong", false);
ReadPackage("invcong", "tst/support.g");

(function()
  local folder, other, passed, examples;
  folder := Directory(GAPInfo.PackagesLoaded.invcong[1]);
  other := ["families.tst", "with-semigroups.tst"];
  if INVCONG.WithSemigroups then
    ValueGlobal("libsemigroups").set_report(false);
    other := ["standalone.tst"];
  fi;
  passed := TestDirectory(Filename(folder, "tst"), rec(
    exclude := other, testOptions := rec(compareFunction := "uptowhitespace")));
  examples := ExtractExamples(Directory(Filename(folder, "doc")), "invcong.xml", [], "Single");
  Print(Length(examples), " examples of the manual\n");
  passed := RunExamples(examples, rec(compareFunction := "uptowhitespace")) and passed;
  if passed then
    Print("#I  No errors detected while testing\n");
  else
    Print("#I  Errors detected while testing\n");
  fi;
  QUIT_GAP(passed);
end)();
