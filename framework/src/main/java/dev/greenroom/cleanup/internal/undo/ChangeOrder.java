package dev.greenroom.cleanup.internal.undo;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts one transaction's changes to a row into the order in which they were made. A statement's rows are recorded one after another when it
 * ends, so a trigger that reacts to the first and changes the second gets into the ledger ahead of its turn.
 */
final class ChangeOrder {

    private ChangeOrder() {}

    /** Both lists are newest first. The changes swap their ids with their places. */
    static List<Change> corrected(Table table, List<Change> changes) {
        List<Change> all = new ArrayList<>(changes);
        Collection<List<Integer>> chains = IntStream.range(0, all.size())
                .boxed()
                .filter(i -> !table.key().isEmpty() && all.get(i).isRecorded())
                .collect(groupingBy(i -> List.of(
                        all.get(i).transaction(),
                        RowNames.identityOf(table, all.get(i).rows().get(0)))))
                .values();
        for (List<Integer> places : chains) {
            List<Change> recorded = places.stream().map(all::get).toList();
            if (IntStream.range(1, recorded.size())
                    .anyMatch(i -> !Objects.equals(
                            recorded.get(i).after(), recorded.get(i - 1).before()))) {
                List<Change> linked = link(recorded);
                for (int i = 0; linked.size() == recorded.size() && i < linked.size(); i++) {
                    all.set(places.get(i), linked.get(i).withId(recorded.get(i).id()));
                }
            }
        }
        return all;
    }

    /** Starts at the change that no other continues. The result is short if they do not form one chain. */
    private static List<Change> link(List<Change> changes) {
        Map<Optional<Map<String, @Nullable String>>, Deque<Change>> byResult = changes.stream()
                .collect(groupingBy(change -> Optional.ofNullable(change.after()), toCollection(ArrayDeque::new)));
        Set<Map<String, @Nullable String>> continued = changes.stream()
                .flatMap(change -> Stream.ofNullable(change.before()))
                .collect(toSet());
        List<Change> linked = new ArrayList<>();
        Change next = changes.stream()
                .filter(change -> !continued.contains(change.after()))
                .findFirst()
                .map(last -> requireNonNull(byResult.get(Optional.ofNullable(last.after())))
                        .poll())
                .orElse(null);
        while (next != null) {
            linked.add(next);
            next = byResult.getOrDefault(Optional.ofNullable(next.before()), new ArrayDeque<>(0))
                    .poll();
        }
        return linked;
    }
}
