package dev.greenroom.cleanup.internal;

import static java.util.stream.Collectors.joining;

import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Table;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rows that a run's cleanup has deleted lately. To the tests that go on, they would otherwise just have vanished. */
final class RecentRemovals {

    private record Version(StoredRow.Place place, long writer) {}

    private static final int MOST = 50_000;

    /** PostgreSQL's detail of a missing parent, such as {@code Key (product_id)=(7) is not present in table "product"}. */
    private static final Pattern MISSING_PARENT = Pattern.compile("\\)=\\((.*)\\)[^\"\\n]+\"([^\"\\n]+)\"");

    private final Set<Version> ofPartitions = new LinkedHashSet<>();
    private final Map<List<String>, Mark> byKey = new LinkedHashMap<>();

    synchronized void add(StoredRow row, Mark mark) {
        Table table = row.table();
        if (table.isPartition()) {
            ofPartitions.add(new Version(row.place(), row.writer()));
            trim(ofPartitions);
        }
        if (!table.children().isEmpty()) {
            String key = row.key().stream().map(String::valueOf).collect(joining(", "));
            byKey.put(List.of(table.wholeName().replaceFirst(".*\\.", ""), key), mark);
            trim(byKey.keySet());
        }
    }

    private static void trim(Set<?> oldestFirst) {
        if (oldestFirst.size() > MOST) {
            oldestFirst.remove(oldestFirst.iterator().next());
        }
    }

    synchronized boolean contains(StoredRow row) {
        return ofPartitions.contains(new Version(row.place(), row.writer()));
    }

    /** If a statement's error is about a row that another owner's cleanup has removed, says whose. */
    synchronized Optional<String> explain(String error, Mark asker) {
        Matcher missing = MISSING_PARENT.matcher(error);
        return Optional.ofNullable(missing.find() ? byKey.get(List.of(missing.group(2), missing.group(1))) : null)
                .filter(mark -> !mark.hasOwnerOf(asker))
                .map(mark -> "the row of " + missing.group(2) + " that a statement needed was made by " + mark.test()
                        + ", whose cleanup had removed it; let each test seed the rows that it uses");
    }
}
