<Chapter Label="link">
  <Heading>The server</Heading>

  One <F>invcong</F> process carries all calls. Unless the settings name a server, it starts a private
  one, which takes its limits from the environment, as in <C>INVCONGD_MEMORY_LIMIT=8GiB</C>. A server
  from before version 0.3.0 is too old, and each question is then left to &GAP; with a warning that says so.
  If the program <F>invcong</F> itself is that old, each question ends in an error that names it.

  <Section Label="preferences">
    <Heading>Preferences</Heading>

    Set them with <C>SetUserPreference("invcong", name, value)</C>, at any time or in <F>gap.ini</F>.
    The variables of the command line, such as <C>INVCONG_SERVER</C>, <C>INVCONG_SESSION</C>,
    <C>INVCONG_TOKEN</C> and <C>INVCONG_CA_CERT</C>, work too; a preference comes first.

    <List>
      <Mark><C>Enabled</C></Mark>
      <Item>If <K>false</K>, &GAP; computes everything itself (see <Ref Sect="left"/>).</Item>
      <Mark><C>Server</C></Mark>
      <Item>A group's server, as <C>"HOST:PORT"</C>.</Item>
      <Mark><C>Session</C></Mark>
      <Item>A lasting session, for its names (see Chapter <Ref Chap="names"/>).</Item>
      <Mark><C>Options</C></Mark>
      <Item>More arguments for <F>invcong</F>, such as
        <C>["--ca-cert", "ca.crt", "--token-file", "token"]</C>.</Item>
      <Mark><C>Program</C></Mark>
      <Item>The path of <F>invcong</F>. By default it is sought in <C>PATH</C>, and then where the
        package was installed.</Item>
    </List>
  </Section>

  <Section Label="long">
    <Heading>Long jobs and long loops</Heading>

    Ctrl-C cancels the job and enters the break loop, where <C>return;</C> starts the job again. If the
    server is lost, the question ends in an error. The next one connects anew, and all objects stay
    valid, as they do in a saved workspace and in a forked &GAP;.
    <P/>
    After 4,000 semigroups and congruences the work moves to a new temporary session, and the last
    temporary one is deleted. A private server keeps the last 4,096 or so that were used. So a
    loop over any number of semigroups takes bounded memory.

    <ManSection>
      <InfoClass Name="InfoInvcong"/>
      <Description>
        Level 1 shows the progress of a long job each second. Level 2 also says when the server is
        started, and what the server would not take. Level 3 names each call.
      </Description>
    </ManSection>

    <ManSection>
      <Func Name="InvcongConnect" Arg=""/>
      <Func Name="InvcongDisconnect" Arg=""/>
      <Description>
        The first connects now, to check the settings or to keep the start out of a timing. The second
        ends the connection and a private server, which frees its memory. Neither is ever needed.
<Example><![CDATA[
gap> S := SymmetricInverseMonoid(5);;
gap> rho := SemigroupCongruence(S, [PartialPerm([1]), PartialPerm([2])]);;
gap> InvcongDisconnect();
gap> [PartialPerm([3]), PartialPerm([])] in rho;
true
]]></Example>
      </Description>
    </ManSection>
  </Section>
</Chapter>
