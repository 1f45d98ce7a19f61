package dev.greenroom.cleanup.internal.rows;

import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The keys of deleted rows. A row that holds one belongs to that row, though no foreign key says so. */
final class DeletedKeys {

    private final Map<String, List<List<String>>> byLastValue = new HashMap<>();
    private final Set<String> names = new HashSet<>();

    void addAll(Collection<StoredRow> rows) {
        for (StoredRow row : rows) {
            List<String> key = row.keyIn(row.table().identity());
            if (!key.isEmpty()) {
                byLastValue
                        .computeIfAbsent(key.get(key.size() - 1), any -> new ArrayList<>(1))
                        .add(key);
                names.add(row.table().name());
                names.addAll(row.table().identity());
            }
        }
    }

    boolean areHeldBy(RowFinder.Content content) {
        Table table = content.row().table();
        Set<String> values = new HashSet<>();
        for (int i = 0; i < content.values().size(); i++) {
            String value = content.values().get(i);
            if (value != null && mayBeAReference(table.columns().get(i), table)) {
                values.add(value);
            }
        }
        return values.stream()
                .flatMap(value -> byLastValue.getOrDefault(value, List.of()).stream())
                .anyMatch(values::containsAll);
    }

    /** A quantity, the row's own id, or a foreign key to some other table may have the same value by chance. */
    private boolean mayBeAReference(Column column, Table table) {
        String name = column.name();
        return !name.equalsIgnoreCase("id")
                && column.sequence() == 0
                && (names.contains(name)
                        || (name.matches(".*(_id|Id|_key|_code|_uuid)")
                                && !table.references().contains(name)));
    }
}
