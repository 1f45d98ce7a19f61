package dev.greenroom.seed;

import static java.util.stream.Collectors.toMap;

import dev.greenroom.database.internal.schema.ForeignKey;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.file.DataFile;
import dev.greenroom.file.internal.DataFileReader;
import dev.greenroom.file.internal.Sheet;
import dev.greenroom.support.internal.NearestName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Inserts a dataset's rows, each after those that it refers to. */
final class DatasetInsert {

    /** One row of the file. */
    private static final class Pending {
        final Part part;
        final Sheet.Line line;
        final List<Reference> references = new ArrayList<>(0);
        final List<Pending> dependants = new ArrayList<>(0);
        int waitingFor;

        @Nullable
        Row stored;

        Pending(Part part, Sheet.Line line) {
            this.part = part;
            this.line = line;
        }
    }

    /** A cell that takes a column's value from another row. */
    private record Reference(String column, Pending target, String targetColumn) {}

    /** One table of the file. */
    private static final class Part {
        final Table table;
        final FileRows reader;
        final Sheet sheet;
        final List<Pending> rows = new ArrayList<>();
        final Map<String, Pending> named = new HashMap<>();
        final Set<Part> parents = new HashSet<>();
        final List<Pending> ready = new ArrayList<>();
        int left;

        Part(Table table, FileRows reader, Sheet sheet) {
            this.table = table;
            this.reader = reader;
            this.sheet = sheet;
        }
    }

    private final Map<String, Part> parts;

    private DatasetInsert(Map<String, Part> parts) {
        this.parts = parts;
    }

    static DatasetInsert read(DataFile file, SchemaReader schema) {
        Map<String, Part> parts = new LinkedHashMap<>();
        DataFileReader.all(file, name -> FileRows.namesOf(schema.table(name))).forEach((name, sheet) -> {
            Table table = schema.table(name);
            FileRows reader = FileRows.of(table, schema);
            parts.put(name, partOf(table, reader, reader.read(sheet, file)));
        });
        for (Part parent : parts.values()) {
            for (ForeignKey key : parent.table.children()) {
                parts.values().stream()
                        .filter(child -> child.table.oid() == key.child())
                        .forEach(child -> link(child, key, parent));
            }
        }
        return new DatasetInsert(parts);
    }

    private static Part partOf(Table table, FileRows reader, Sheet sheet) {
        Part part = new Part(table, reader, sheet);
        for (Sheet.Line line : sheet.lines()) {
            Pending row = new Pending(part, line);
            Object name = line.cells().remove(DataFileReader.ROW_NAME);
            if (name != null && part.named.put(name.toString(), row) != null) {
                throw sheet.problem("Two rows are named " + name, line, DataFileReader.ROW_NAME)
                        .action("rename one")
                        .asIllegalArgument();
            }
            part.rows.add(row);
        }
        part.left = part.rows.size();
        return part;
    }

    /** Only in a column of a foreign key is "@name" a reference. Anywhere else it is text. */
    private static void link(Part child, ForeignKey key, Part parent) {
        if (child != parent) {
            child.parents.add(parent);
        }
        for (Pending row : child.rows) {
            for (int i = 0; i < key.childColumns().size(); i++) {
                String column = key.childColumns().get(i);
                if (row.line.cells().get(column) instanceof String text && text.startsWith("@")) {
                    Pending target = parent.named.get(text.substring(1));
                    if (target != null) {
                        row.references.add(new Reference(
                                column, target, key.parentColumns().get(i)));
                        target.dependants.add(row);
                        row.waitingFor++;
                    }
                }
            }
        }
    }

    /** A column may be in several keys, so a name is unknown only if none of them has it. */
    private void checkReferences(Pending row) {
        row.line.cells().forEach((column, value) -> {
            if (value instanceof String text
                    && text.startsWith("@")
                    && row.part.table.isReference(column)
                    && row.references.stream()
                            .noneMatch(reference -> reference.column().equals(column))) {
                List<String> names = Stream.concat(row.part.parents.stream(), Stream.of(row.part))
                        .flatMap(part -> part.named.keySet().stream())
                        .map("@"::concat)
                        .toList();
                throw row.part
                        .sheet
                        .problem(text + " names no row of the table that it refers to", row.line, column)
                        .line("Nearest", NearestName.to(text, names))
                        .asIllegalArgument();
            }
        });
    }

    Dataset run(BiFunction<Table, List<Map<String, @Nullable Object>>, List<Row>> insert) {
        parts.values().forEach(part -> part.rows.forEach(this::checkReferences));
        parts.values()
                .forEach(part ->
                        part.rows.stream().filter(row -> row.waitingFor == 0).forEach(part.ready::add));
        for (Part part = next(); part != null; part = next()) {
            List<Pending> batch = List.copyOf(part.ready);
            part.ready.clear();
            part.left -= batch.size();
            Iterator<Row> stored = insert.apply(
                            part.table,
                            batch.stream().map(DatasetInsert::resolved).toList())
                    .iterator();
            for (Pending row : batch) {
                row.stored = stored.next();
                row.dependants.stream()
                        .filter(dependant -> --dependant.waitingFor == 0)
                        .forEach(dependant -> dependant.part.ready.add(dependant));
            }
        }
        Map<String, List<Row>> tables = new HashMap<>();
        Map<String, Map<String, Row>> named = new HashMap<>();
        parts.forEach((name, part) -> {
            tables.put(name, part.rows.stream().map(DatasetInsert::storedOf).toList());
            named.put(
                    name,
                    part.named.entrySet().stream().collect(toMap(Map.Entry::getKey, row -> storedOf(row.getValue()))));
        });
        return new Dataset(tables, named);
    }

    /** A table whose parents are done, since a key may also be written out. Tables that refer to each other go as their rows allow. */
    private @Nullable Part next() {
        return parts.values().stream()
                .filter(part -> !part.ready.isEmpty())
                .min(Comparator.comparing(part -> part.parents.stream().anyMatch(parent -> parent.left > 0)))
                .orElse(null);
    }

    private static Map<String, @Nullable Object> resolved(Pending row) {
        row.references.forEach(reference -> row.line
                .cells()
                .put(reference.column(), storedOf(reference.target()).get(reference.targetColumn())));
        return row.part.reader.valuesOf(row.part.sheet, row.line);
    }

    private static Row storedOf(Pending row) {
        if (row.stored == null) {
            throw row.part
                    .sheet
                    .problem(
                            "Rows refer to each other in a circle, so nothing was inserted",
                            row.line,
                            row.references.get(0).column())
                    .action("leave one reference out, and set it with SQL in the test")
                    .asIllegalArgument();
        }
        return row.stored;
    }
}
