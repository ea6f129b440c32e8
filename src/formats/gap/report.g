# Writes each group that a file leaves behind as statements that nilscope reads.
# NILSCOPE.input and NILSCOPE.output are paths.

NILSCOPE.known := ShallowCopy(NamesUserGVars());

NILSCOPE.polycyclic := function(G, say)
    local pcp, word, i, j;
    pcp := Pcp(G);
    word := g -> Flat(TransposedMat([[1 .. Length(pcp)], ExponentsByPcp(pcp, g)]));
    say("c := FromTheLeftCollector(", Length(pcp), ");\n");
    for i in [1 .. Length(pcp)] do
        if RelativeOrdersOfPcp(pcp)[i] > 0 then
            say("SetRelativeOrder(c, ", i, ", ", RelativeOrdersOfPcp(pcp)[i], ");\n");
            say("SetPower(c, ", i, ", ", NILSCOPE.sparse(word(pcp[i] ^ RelativeOrdersOfPcp(pcp)[i])), ");\n");
        fi;
        for j in Filtered([i + 1 .. Length(pcp)], j -> pcp[j] ^ pcp[i] <> pcp[j]) do
            say("SetConjugate(c, ", j, ", ", i, ", ", NILSCOPE.sparse(word(pcp[j] ^ pcp[i])), ");\n");
        od;
    od;
end;

NILSCOPE.sparse := word -> Flat(List(Filtered([1 .. Length(word) / 2], k -> word[2 * k] <> 0), k -> word{[2 * k - 1, 2 * k]}));

NILSCOPE.finite := function(G, say)
    local word, letters, k;
    say("F := FreeGroup(", List(FreeGeneratorsOfFpGroup(G), String), ");\nG := F / [");
    for word in RelatorsOfFpGroup(G) do
        letters := ExtRepOfObj(word);
        say("One(F)");
        for k in [1 .. Length(letters) / 2] do
            say("*F.", letters[2 * k - 1], "^", letters[2 * k]);
        od;
        say(",\n");
    od;
    say("];\n");
end;

NILSCOPE.report := function()
    local out, say, names, kind, found, name, G;
    out := OutputTextFile(NILSCOPE.output, false);
    SetPrintFormattingStatus(out, false);
    say := function(arg) CallFuncList(AppendTo, Concatenation([out], arg)); end;
    names := Filtered(Difference(NamesUserGVars(), NILSCOPE.known), IsBoundGlobal);
    found := [];
    # A polycyclic group is preferred to the collector or the presentation that it was made from.
    for kind in [G -> IsPcpGroup(G) and Length(Igs(G)) > 0 and IsIdenticalObj(Parent(G), G), IsPcpGroup,
                 IsFromTheLeftCollectorRep, G -> IsFpGroup(G) and not IsFreeGroup(G), IsMatrixGroup] do
        if found = [] then
            for name in Filtered(names, name -> kind(ValueGlobal(name))) do
                if ForAll(found, other -> not IsIdenticalObj(ValueGlobal(other), ValueGlobal(name))) then
                    Add(found, name);
                fi;
            od;
        fi;
    od;
    say("#", JoinStringsWithSeparator(found, ", "), "\n");
    if Length(found) = 1 then
        G := ValueGlobal(found[1]);
        if IsFromTheLeftCollectorRep(G) then
            UpdatePolycyclicCollector(G);
            G := PcpGroupByCollector(G);
        fi;
        if IsPcpGroup(G) then
            NILSCOPE.polycyclic(G, say);
        elif IsFpGroup(G) then
            NILSCOPE.finite(G, say);
        else
            say("G := Group(", GeneratorsOfGroup(G), ");\n");
        fi;
    fi;
    CloseStream(out);
end;

# The file may end GAP itself.
InstallAtExit(NILSCOPE.report);
Read(NILSCOPE.input);
QuitGap(0);
