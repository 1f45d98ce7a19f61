package dev.greenroom.cleanup.internal.triggers;

import dev.greenroom.database.internal.schema.Table;
import java.util.Collection;
import java.util.regex.Pattern;

/** The tables whose changes must stay: those in the settings, and those in which libraries keep sessions, ids, locks and migrations. */
public record KeptTables(Collection<String> named) {

    static final Pattern USUAL = Pattern.compile(
            "spring_session(_attributes)?|persistent_logins|hibernate_sequences?"
                    + "|shedlock|int_lock|qrtz_\\w+|flyway_schema_history|databasechangelog(lock)?",
            Pattern.CASE_INSENSITIVE);

    /** Hibernate's and EclipseLink's tables of ids can have any name, but seldom have other columns. */
    static final Pattern ID_COLUMNS = Pattern.compile("next_val|next_hi|sequence_next_hi_value|seq_count");

    public boolean contains(Table table) {
        return table.isAmong(named)
                || USUAL.matcher(table.wholeName().replaceFirst(".*\\.", "")).matches()
                || (table.columns().size() <= 2
                        && table.columnNames().stream().anyMatch(ID_COLUMNS.asMatchPredicate()));
    }
}
