# Writes the last group that a file constructs as statements that nilscope reads.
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

# Whether H is G again, or a subgroup of it, and so no new construction.
NILSCOPE.is_within := function(H, G)
    if IsPcpGroup(H) and IsPcpGroup(G) then
        return IsIdenticalObj(Collector(H), Collector(G)) and IsSubset(G, GeneratorsOfGroup(H));
    fi;
    return IsIdenticalObj(H, G) or IsGroup(H) and HasParent(H) and IsIdenticalObj(Parent(H), G);
end;

# The variables that hold constructed groups, in the order of their last assignments in the text.
NILSCOPE.latest_first := [];
NILSCOPE.constructed := function(names)
    local assigned, values, found, name, G;
    assigned := Filtered(DuplicateFreeList(NILSCOPE.latest_first), name -> name in names);
    names := Concatenation(Difference(names, assigned), Reversed(assigned));
    values := List(names, ValueGlobal);
    found := [];
    for name in names do
        G := ValueGlobal(name);
        if (IsPcpGroup(G) or IsMatrixGroup(G) or IsFpGroup(G) and not IsFreeGroup(G)
            or IsFromTheLeftCollectorRep(G) and not ForAny(values, H -> IsPcpGroup(H) and IsIdenticalObj(Collector(H), G)))
           and not ForAny(found, other -> NILSCOPE.is_within(G, ValueGlobal(other))) then
            Add(found, name);
        fi;
    od;
    return found;
end;

NILSCOPE.report := function()
    local out, say, names, found, G;
    out := OutputTextFile(NILSCOPE.output, false);
    SetPrintFormattingStatus(out, false);
    say := function(arg) CallFuncList(AppendTo, Concatenation([out], arg)); end;
    names := Filtered(Difference(NamesUserGVars(), NILSCOPE.known), IsBoundGlobal);
    found := NILSCOPE.constructed(names);
    if found = [] then
        say("#\n");
    else
        say("#", found[Length(found)], "\n");
        if Length(found) > 1 then
            say("#several\n");
        fi;
        G := ValueGlobal(found[Length(found)]);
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
