package dev.greenroom.cleanup.internal.ledger;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What a sweep needs to know of a run besides its changes. Part of the ledger's format.
 *
 * @param sequences the last value of each sequence before the run's tests, by its oid and its file
 * @param contested the owners whose snapshot showed that an older row refers to one of theirs. No weaker evidence may overrule that.
 * @param keptTables the tables whose changes the run does not undo
 */
public record RunFacts(Map<String, Long> sequences, Set<Long> contested, Set<String> keptTables) {

    public static final RunFacts NONE = new RunFacts(Map.of(), Set.of(), Set.of());

    public static RunFacts among(List<Note> notes) {
        return notes.stream()
                .map(Note::facts)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(NONE);
    }

    /** Where both know a sequence, this one's earlier value holds. */
    public RunFacts and(RunFacts more) {
        RunFacts all = new RunFacts(new HashMap<>(more.sequences), new HashSet<>(contested), new HashSet<>(keptTables));
        all.sequences.putAll(sequences);
        all.contested.addAll(more.contested);
        all.keptTables.addAll(more.keptTables);
        return all;
    }
}
