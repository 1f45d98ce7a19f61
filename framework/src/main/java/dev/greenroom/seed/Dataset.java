package dev.greenroom.seed;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.NearestName;
import java.util.List;
import java.util.Map;

/** The rows of a dataset file, as the database stored them. */
public final class Dataset {

    private final Map<String, List<Row>> tables;
    private final Map<String, Map<String, Row>> named;

    Dataset(Map<String, List<Row>> tables, Map<String, Map<String, Row>> named) {
        this.tables = tables;
        this.named = named;
    }

    /** Returns a table's rows, in the file's order. */
    public List<Row> rows(String table) {
        return find(tables, table, "table");
    }

    /** Returns the row that has this name in the file. */
    public Row row(String table, String name) {
        return find(find(named, table, "table"), name, table + " named");
    }

    private static <T> T find(Map<String, T> all, String name, String what) {
        T found = all.get(name);
        if (found == null) {
            throw LabelledMessage.of("The dataset has no " + what + " \"" + name + "\"")
                    .line("Nearest", NearestName.to(name, all.keySet()))
                    .asIllegalArgument();
        }
        return found;
    }
}
