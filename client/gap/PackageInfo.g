SetPackageInfo(rec(
  PackageName := "invcong",
  Subtitle := "Fast and exact congruences of finite inverse semigroups",

  # The file VERSION is beside this one in an installation, and at the top of a checkout.
  Version := CallFuncList(function(here)
    local folder, file, version;
    folder := here{[1 .. Length(here) - Length("PackageInfo.g")]};
    file := First(List(["VERSION", "../../VERSION"], name -> Concatenation(folder, name)),
                  IsReadableFile);
    if file = fail then
      return "unknown";
    fi;
    file := InputTextFile(file);
    version := Chomp(ReadLine(file));
    CloseStream(file);
    return version;
  end, [INPUT_FILENAME()]),

  Date := "2026-12-20",
  Status := "other",
  License := "NOASSERTION",
  AbstractHTML := Concatenation(
    "Has the congruences of finite inverse semigroups computed by an invcong server, ",
    "which never lists the semigroup."),
  Keywords := ["inverse semigroup", "congruence", "kernel", "trace"],

  # GAP insists on these. The package comes with invcong, and has no address of its own.
  PackageWWWHome := "https://",
  README_URL := "https://",
  PackageInfoURL := "https://",
  ArchiveURL := "https://",
  ArchiveFormats := "",

  PackageDoc := rec(
    BookName := "invcong",
    LongTitle := "Congruences of finite inverse semigroups",
    ArchiveURLSubset := ["doc"],
    HTMLStart := "doc/chap0.html",
    PDFFile := "doc/chap0.txt",  # It insists on this too. There is no PDF.
    SixFile := "doc/manual.six"),

  Dependencies := rec(
    GAP := ">= 4.12",
    NeededOtherPackages := [["IO", ">= 4.7"]],
    SuggestedOtherPackages := [["Semigroups", ">= 5.0"]],
    ExternalConditions := ["the programs invcong and invcongd"]),

  AvailabilityTest := ReturnTrue,
  TestFile := "tst/testall.g"));
