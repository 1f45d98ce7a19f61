package dev.greenroom.seed.internal.graph;

import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.rules.ParentKey;
import dev.greenroom.database.internal.rules.RuleReader;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.seed.internal.values.CheckQueries;
import dev.greenroom.seed.internal.values.FakeValues;
import dev.greenroom.seed.internal.values.OpenRow;
import dev.greenroom.seed.internal.values.Unsatisfied;
import dev.greenroom.seed.internal.values.ValueSearch;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * What planning and inserting the rows of one call both work with.
 *
 * @param table the table that the test named
 * @param lookupTables the oids of the tables whose existing rows are used as parents
 */
record SeedingTools(
        Table table,
        SqlSession session,
        RuleReader rules,
        CheckQueries checks,
        FakeValues fake,
        Set<Long> lookupTables) {

    private static final int LONGEST_DEFINITION = 300;

    boolean isLookupTable(Table parent) {
        return lookupTables.contains(parent.oid());
    }

    String nameOf(ParentKey key, Draft child) {
        return Description.nameOf(key, child.rules, rules);
    }

    Map<String, @Nullable String> choose(
            Draft row, OpenRow open, Function<ValueSearch, Map<String, @Nullable String>> values) {
        try {
            return values.apply(new ValueSearch(open, fake, checks));
        } catch (Unsatisfied e) {
            throw refusal(String.valueOf(e.getMessage()))
                    .line("Rule", StringUtils.truncate(e.definition(), LONGEST_DEFINITION))
                    .action("give a value for " + paths(row, e.columns()))
                    .asIllegalState();
        }
    }

    LabelledMessage refusal(String cause) {
        return LabelledMessage.of("Cannot seed " + table + ", so nothing was inserted")
                .line("Cause", cause);
    }

    /** Columns as the test would write them. */
    static String paths(Draft row, List<String> columns) {
        return columns.stream()
                .map(column -> "\"" + row.path.get() + column + "\"")
                .collect(joining(", "));
    }
}
