gap> START_TEST("invcong: link.tst");

# Switched off, nothing is started
gap> InvcongDisconnect();
gap> SetUserPreference("invcong", "Enabled", false);
gap> S := InverseMonoid(PartialPerm([2, 3, 1]), PartialPerm([2, 1]));;
gap> [Size(S), NrEquivalenceClasses(SemigroupCongruence(S, [S.2, S.2 ^ 2])), INVCONG.Link];
[ 31, 13, fail ]
gap> MaximumIdempotentSeparatingCongruence(S);
Error, invcong: it is switched off, and GAP has no method for this
gap> SetUserPreference("invcong", "Enabled", true);

# A program that is not there
gap> program := UserPreference("invcong", "Program");;
gap> SetUserPreference("invcong", "Program", "/nonexistent/invcong");
gap> InvcongConnect();
Error, invcong: cannot find the program /nonexistent/invcong: put it in PATH, or set the preference "Program"
gap> SetUserPreference("invcong", "Program", program);

# The program ends
gap> S := SymmetricInverseMonoid(7);;
gap> rho := SemigroupCongruence(S, [PartialPerm([1]), PartialPerm([2])]);;
gap> IO_kill(INVCONG.Link.pid, IO.SIGKILL);;
gap> [PartialPerm([1]), PartialPerm([3])] in rho;
Error, invcong: the program invcong has ended
gap> [PartialPerm([1]), PartialPerm([3])] in rho;
true

# A request that is longer than a pipe holds
gap> x := PartialPerm(Concatenation([2 .. 30000], [1]));;
gap> x in S;
false

# A forked GAP has a link of its own
gap> ParListByFork([1, 2], r -> [PartialPerm([1 .. r]), PartialPerm([])] in rho, rec(NumberJobs := 2));
[ true, false ]
gap> [PartialPerm([1]), PartialPerm([4])] in rho;
true

#
gap> STOP_TEST("invcong: link.tst");
