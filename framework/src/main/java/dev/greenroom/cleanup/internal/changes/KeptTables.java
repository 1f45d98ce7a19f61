package dev.greenroom.cleanup.internal.changes;

import java.util.Collection;
import java.util.Set;
import java.util.regex.Pattern;

/** The tables whose changes must stay: those in the settings, and those in which libraries keep sessions, ids, locks and migrations. */
public record KeptTables(Collection<String> named) {

    private static final Pattern USUAL =
            Pattern.compile("(?i)(.*\\.)?(spring_session(_attributes)?|persistent_logins|hibernate_sequences?"
                    + "|shedlock|int_lock|qrtz_\\w+|flyway_schema_history|databasechangelog(lock)?)");

    /** Hibernate's and EclipseLink's tables of ids can have any name, but seldom have other columns. */
    private static final Set<String> ID_COLUMNS = Set.of("next_val", "next_hi", "sequence_next_hi_value", "seq_count");

    public boolean contains(String table) {
        return named.contains(table)
                || named.contains("public." + table)
                || USUAL.matcher(table).matches();
    }

    public boolean contains(String table, Collection<String> columns) {
        return contains(table) || (columns.size() <= 2 && columns.stream().anyMatch(ID_COLUMNS::contains));
    }

    /** A row that the database seeder has inserted is removed from any table. */
    boolean keeps(Change change, ChangedTable table) {
        return change.source() != Mark.Source.SEEDER
                && (contains(table.name())
                        || contains(table.whole(), table.types().keySet()));
    }
}
