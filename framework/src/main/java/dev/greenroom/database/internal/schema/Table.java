package dev.greenroom.database.internal.schema;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.NearestName;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table, as the catalog describes it. A query of it includes its partitions and the tables that inherit from it. Two descriptions
 * of one table are equal.
 *
 * @param wholeName the name of the partitioned table that this is a part of, else its own, as messages write it
 * @param root the oid of that table
 * @param storage changes when the table is truncated or rewritten, after which a key may name another row
 * @param key the primary key, else a unique key that cannot be null, else empty
 * @param partitionKey the columns that decide the partition, at any level
 * @param relations the oids of the table and of all its partitions and heirs
 * @param leaves those of them that can hold rows
 * @param parents the foreign keys of its relations, and of the tables that it is a part or an heir of
 * @param children the foreign keys to it, to its partitions, and to the partitioned tables that it is a part of
 * @param reactions those of the same relations as {@code parents}
 * @param hasDeferrableKey whether one of its unique or exclusion constraints can be deferred
 */
public record Table(
        long oid,
        String schema,
        String name,
        String wholeName,
        long root,
        long storage,
        boolean partitioned,
        List<Column> columns,
        List<String> key,
        List<String> partitionKey,
        Set<Long> relations,
        Set<Long> leaves,
        List<ForeignKey> parents,
        List<ForeignKey> children,
        List<Reaction> reactions,
        boolean hasDeferrableKey,
        Access access) {

    /**
     * What the connected user may do with the table.
     *
     * @param readable whether it can be read by its own name, which a grant on the root alone does not allow
     * @param throughRoot whether it is a partition that has to be reached through its root instead
     * @param target what SQL names to reach it
     * @param rights those of SELECT, INSERT, UPDATE and DELETE that the user has on the target
     * @param filtered whether row-level security may hide some of its rows
     */
    public record Access(boolean readable, boolean throughRoot, String target, Set<String> rights, boolean filtered) {

        public boolean allows(String statement) {
            return rights.contains(statement);
        }

        /** Whether the table may have rows that this user cannot see. */
        public boolean hidesRows() {
            return !allows("SELECT") || filtered;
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
    private Optional<Column> surrogateKey() {
        List<String> identity = identity();
        return identity.size() == 1 && !isReference(identity.get(0))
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
                                && !isReference(column.name())
                                && (key.isEmpty() || key.contains(column.name())))
                        .findFirst());
    }

    public boolean isReference(String column) {
        return parents.stream().anyMatch(parent -> parent.childColumns().contains(column));
    }

    /** Whether it has no column but its references, as a join table has. */
    public boolean isLink() {
        return columns.stream().allMatch(column -> isReference(column.name()));
    }

    public boolean isPartition() {
        return root != oid;
    }

    public List<String> columnNames() {
        return columns.stream().map(Column::name).toList();
    }

    /** Whether a setting's list of tables names this one, or the table that it is a part of. */
    public boolean isAmong(Collection<String> names) {
        return Stream.of(toString(), wholeName)
                .anyMatch(each -> names.contains(each) || names.contains("public." + each));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Table table && table.oid == oid;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(oid);
    }

    @Override
    public String toString() {
        return schema.equals("public") ? name : schema + "." + name;
    }
}
