package dev.greenroom.database.internal.schema;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.NearestName;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A table, as the catalog describes it. A query of it includes its partitions and the tables that inherit from it.
 *
 * @param family the partitioned table that this is a part of, else the table itself, as SQL
 * @param root the oid of that table
 * @param storage changes when the table is created again, truncated or rewritten, after which a key may name another row
 * @param key the primary key, else a unique key that cannot be null, else empty
 * @param references the columns that are part of a foreign key
 * @param partitionKey the columns that decide the partition, at any level
 * @param relations the oids of the table and of all its partitions and heirs
 */
public record Table(
        long oid,
        String schema,
        String name,
        String family,
        long root,
        String storage,
        boolean partitioned,
        List<Column> columns,
        List<String> key,
        List<String> references,
        List<String> partitionKey,
        Set<Long> relations,
        Access access) {

    /**
     * What the connected user may do with the table.
     *
     * @param filtered whether row-level security may hide some of its rows
     * @param readableRelations those of its relations that can be read by their own names, which a grant on the root alone does not allow
     */
    public record Access(boolean readable, boolean deletable, boolean filtered, Set<Long> readableRelations) {

        /** Whether the table may have rows that this user cannot see. */
        public boolean hidesRows() {
            return !readable || filtered;
        }
    }

    public static String quote(String identifier) {
        return '"' + identifier.replace("\"", "\"\"") + '"';
    }

    public String sql() {
        return quote(schema) + "." + quote(name);
    }

    /** Finds a column by its exact name, else by any spelling: {@code firstName} is {@code first_name}. */
    public Column column(String typed) {
        return Names.match(typed, columns, Column::name)
                .orElseThrow(() -> LabelledMessage.of("Table " + this + " has no column \"" + typed + "\"")
                        .line(
                                "Nearest",
                                NearestName.to(
                                        typed,
                                        columns.stream().map(Column::name).toList()))
                        .asIllegalArgument());
    }

    /** The key without the columns that change when a row moves to another partition. */
    public List<String> identity() {
        return key.stream()
                .filter(column -> key.size() == 1 || !partitionKey.contains(column))
                .toList();
    }

    /** The column that identifies a row, if it is a number or a UUID that refers to nothing. */
    public Optional<Column> surrogateKey() {
        List<String> identity = identity();
        return identity.size() == 1 && !references.contains(identity.get(0))
                ? Optional.of(column(identity.get(0)))
                        .filter(column ->
                                column.isWholeNumber() || column.type().equals("uuid"))
                : Optional.empty();
    }

    /** Whether a sequence or a UUID makes the surrogate key unique, even across partitions. */
    public boolean hasGeneratedKey() {
        return surrogateKey()
                .filter(column -> !column.isWholeNumber() || column.sequence() != 0)
                .isPresent();
    }

    /** The column whose number grows with each new row: a numeric surrogate key, else a part of the key that a sequence fills. */
    public Optional<Column> serialColumn() {
        return surrogateKey()
                .filter(Column::isWholeNumber)
                .or(() -> columns.stream()
                        .filter(column -> column.sequence() != 0
                                && column.isWholeNumber()
                                && !references.contains(column.name())
                                && (key.isEmpty() || key.contains(column.name())))
                        .findFirst());
    }

    /** Whether these columns are part of what identifies a row. In a join table with no key, all references are. */
    public boolean isIdentifiedBy(List<String> some) {
        return key.isEmpty()
                ? columns.stream()
                        .allMatch(column -> references.contains(column.name())
                                || (column.hasDefault() && column.type().startsWith("timestamp")))
                : key.containsAll(some);
    }

    /** Whether a setting's list of tables names this one. */
    public boolean isAmong(Collection<String> names) {
        return names.contains(toString()) || names.contains(schema + "." + name);
    }

    @Override
    public String toString() {
        return schema.equals("public") ? name : schema + "." + name;
    }
}
