gap> START_TEST("invcong: names.tst");

# Without a lasting session
gap> settings := INVCONG.Settings();;
gap> InvcongBindName("S", SymmetricInverseMonoid(2));
Error, invcong: names need a lasting session: set the preference "Session"

# Each kind comes back equal, in another run of the server
gap> SetUserPreference("invcong", "Options", ["--data-dir", Filename(DirectoryTemporary(), "")]);
gap> SetUserPreference("invcong", "Session", "a \"session\" \\ of \303\251 ;");
gap> INVCONG_TEST.Failures(2, 100, function(sample)
>   local c, rho;
>   c := INVCONG_TEST.Congruence(sample);
>   InvcongBindName("rho", c.rho);
>   InvcongBindName("S", sample.S);
>   InvcongDisconnect();
>   rho := InvcongGetName("rho");
>   if IsMagmaByMultiplicationTableObj(sample.elements[1]) then
>     return MultiplicationTable(InvcongGetName("S")) = sample.table
>       and NrEquivalenceClasses(rho) = Length(c.blocks);
>   fi;
>   return AsSSortedList(InvcongGetName("S")) = sample.elements
>     and Set(EquivalenceClasses(rho), AsSSortedList) = c.blocks;
> end);
[  ]

# So do quotients, kernels, ideals and semilattices, and what is made of those
gap> INVCONG_TEST.Failures(1, 40, function(sample)
>   return ForAll(INVCONG_TEST.Derived(sample), function(first)
>     local T, back;
>     T := INVCONG_TEST.Random(INVCONG_TEST.Derived(first)).S;
>     InvcongBindName("T", T);
>     back := InvcongGetName("T");
>     return ForAll([Size, NrHClasses, IsQuotientSemigroup, IsInvcongKernelRep,
>                    HasGeneratorsOfMagmaIdeal], ask -> ask(back) = ask(T))
>       and (FamilyObj(T) <> FamilyObj(sample.S) or IsMagmaByMultiplicationTableObj(sample.elements[1])
>            or AsSSortedList(back) = AsSSortedList(T));
>   end);
> end);
[  ]

#
gap> InvcongBindName("S", fail);
gap> SetUserPreference("invcong", "Session", "plain");
gap> InvcongGetName("S");
Error, invcong: there is no name 'S' in session 'plain'
gap> InvcongBindName("S", 3);
Error, the 2nd argument must be a semigroup, a congruence or fail
gap> SetUserPreference("invcong", "Session", settings[3]);
gap> SetUserPreference("invcong", "Options", settings[4]);

#
gap> STOP_TEST("invcong: names.tst");
