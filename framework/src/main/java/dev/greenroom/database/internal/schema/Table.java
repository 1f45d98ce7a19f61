package dev.greenroom.database.internal.schema;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.NearestName;
import java.util.List;
import java.util.Optional;

/**
 * A table, as the catalogue describes it.
 *
 * @param family the partitioned table that this is a part of, else the table itself, as SQL
 * @param storage changes when the table is made anew, truncated or rewritten, after which a key may name another row
 * @param key the primary key, else a unique key that cannot be null, else empty
 * @param references the columns that are part of a foreign key
 * @param partitionKey the columns that decide the partition, at any level
 */
public record Table(
        long oid,
        String schema,
        String name,
        String family,
        String storage,
        boolean partitioned,
        List<Column> columns,
        List<String> key,
        List<String> references,
        List<String> partitionKey) {

    public static String quote(String identifier) {
        return '"' + identifier.replace("\"", "\"\"") + '"';
    }

    public String sql() {
        return quote(schema) + "." + quote(name);
    }

    /** Foreign keys do not reach tables that inherit from this one, so neither may a query. */
    public String only() {
        return (partitioned ? "" : "ONLY ") + sql();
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

    /** The key, if it is a number or a UUID that refers to nothing: the kind that an application never changes. */
    public Optional<Column> surrogateKey() {
        return key.size() == 1 && !references.contains(key.get(0))
                ? Optional.of(column(key.get(0)))
                        .filter(column -> column.type().matches("smallint|integer|bigint|uuid"))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return schema.equals("public") ? name : schema + "." + name;
    }
}
