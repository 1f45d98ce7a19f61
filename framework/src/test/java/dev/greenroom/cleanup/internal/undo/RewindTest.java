package dev.greenroom.cleanup.internal.undo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.RowText;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.cleanup.internal.triggers.KeptTables;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The undo of one table in memory. A row is written as its id, its stock and its code, which is distinctive. */
class RewindTest {

    private static final long STORAGE = 50;
    private static final Table PRODUCT = table(List.of("id"));

    private final List<Change> changes = new ArrayList<>();
    private final List<Change> later = new ArrayList<>();
    private final Map<Long, Obstacle> held = new HashMap<>();
    private long storage = STORAGE;
    private long ids;
    private Source source = Source.APPLICATION;
    private String run = "this";

    private static Table table(List<String> key) {
        List<Column> columns = List.of(
                new Column("id", "integer", "integer", true, false, 9, false, List.of()),
                new Column("stock", "integer", "integer", false, false, 0, false, List.of()),
                new Column("code", "text", "text", false, false, 0, true, List.of()));
        Table.Access access = new Table.Access(true, false, "product", Set.of("SELECT"), false);
        return new Table(
                1,
                "public",
                "product",
                "product",
                1,
                STORAGE,
                false,
                columns,
                key,
                List.of(),
                Set.of(1L),
                Set.of(1L),
                List.of(),
                List.of(),
                List.of(),
                false,
                access);
    }

    private static Map<String, String> row(String text) {
        return text == null ? null : RowText.parse(List.of("id", "stock", "code"), "(" + text + ")");
    }

    private Change change(String test, String before, String after) {
        String operation = before == null ? "INSERT" : after == null ? "DELETE" : "UPDATE";
        ids++;
        return new Change(
                ids,
                new Mark(run, 1, 0, source, test),
                ids,
                false,
                operation,
                1,
                storage,
                null,
                row(before),
                row(after));
    }

    private void wrote(String before, String after) {
        changes.add(0, change("test", before, after));
    }

    /** The statements that it would take, or else the obstacles. */
    private List<String> rewound(Table table, String... stored) {
        Rewind rewind = new Rewind(table, new UndoRules("this", new KeptTables(List.of()), List.of(), Map.of()), held);
        rewind.run(
                Stream.of(stored)
                        .map(text -> new StoredRow(table, new StoredRow.Place(1, text), 999, row(text)))
                        .toList(),
                changes,
                later);
        if (!rewind.obstacles().isEmpty()) {
            return rewind.obstacles().values().stream()
                    .map(obstacle -> (obstacle.lasting() ? "for good: " : "for now: ") + obstacle.reason())
                    .toList();
        }
        return rewind.rows().stream()
                .map(row -> (row.statement() + " "
                                + (row.to() == null ? "" : row.to().values()))
                        .strip())
                .toList();
    }

    @Test
    void aRowsWholeHistoryTakesOneStatementAtMost() {
        wrote("1,10,a", "1,9,a");
        wrote("1,9,a", "5,8,a");
        wrote(null, "2,0,b");
        wrote("2,0,b", "2,1,b");
        wrote("3,0,c", null);
        wrote(null, "4,0,d");
        wrote("4,0,d", null);

        assertThat(rewound(PRODUCT, "5,8,a", "2,1,b"))
                .containsExactly("UPDATE [1, 10, a]", "DELETE", "", "INSERT [3, 0, c]");
    }

    @Test
    void aRowThatWasDeletedAndInsertedAgainIsUpdated() {
        wrote("1,10,a", null);
        wrote(null, "1,0,b");

        assertThat(rewound(PRODUCT, "1,0,b")).containsExactly("UPDATE [1, 10, a]");
    }

    @Test
    void somebodyElsesOtherColumnStays() {
        wrote("1,10,a", "1,9,a");

        assertThat(rewound(PRODUCT, "1,9,theirs")).containsExactly("UPDATE [1, 10, theirs]");
    }

    @Test
    void anOverwrittenValueAlsoKeepsTheOlderChangeThatItHappensToMatch() {
        wrote("1,10,a", "1,9,a");
        wrote("1,9,a", "1,8,a");

        assertThat(rewound(PRODUCT, "1,9,a"))
                .hasSize(2)
                .containsOnly("for good: product (id=1) was changed by somebody else, in stock");
    }

    @Test
    void waitsForLaterChangesThoughTheyHaveLedBackToItsValue() {
        wrote("1,10,a", "1,9,a");
        later.addAll(List.of(change("other", "1,9,a", "1,8,a"), change("other", "1,8,a", "1,9,a")));

        assertThat(rewound(PRODUCT, "1,9,a"))
                .containsExactly("for now: product (id=1) has a later change by other, which has to be undone first");
    }

    @Test
    void aChangeBelowOneThatIsHeldStaysForTheSameReason() {
        wrote(null, "1,10,a");
        wrote("1,10,a", "1,9,a");
        held.put(2L, Obstacle.forNow("its other half is blocked", ""));

        assertThat(rewound(PRODUCT, "1,9,a")).containsExactly("for now: its other half is blocked");
    }

    @Test
    void aDeletedRowWaitsWhileItsKeyIsTaken() {
        wrote("1,10,a", null);

        assertThat(rewound(PRODUCT, "1,0,theirs"))
                .containsExactly(
                        "for now: product (id=1) cannot be restored, because somebody else's row has that key now");
    }

    @Test
    void aNewRowThatIsGoneNeedsNothingButAnOldOneIsMissed() {
        wrote(null, "2,0,b");
        assertThat(rewound(PRODUCT)).isEmpty();

        wrote("1,10,a", "1,9,a");
        assertThat(rewound(PRODUCT)).singleElement().asString().startsWith("for good: product (id=1) was not found");
    }

    @Test
    void withoutAKeyOneOfSeveralEqualRowsGoes() {
        wrote(null, "1,10,a");

        assertThat(rewound(table(List.of()), "1,10,a", "1,10,a")).containsExactly("DELETE");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SEEDER      | this | 50 | 2,5,real | for good: product (id=2) was changed by somebody else, in stock, code
            SEEDER      | dead | 50 | 2,5,b    | DELETE
            SEEDER      | dead | 49 | 2,5,b    | DELETE
            SEEDER      | dead | 50 | 2,5,real | for good: product (id=2) was changed by somebody else, in stock, code
            SEEDER      | this | 49 | 2,0,real | for good: product was truncated or rewritten since, so product (id=2) may be somebody else's row
            APPLICATION | this | 50 | 2,5,b    | for good: product (id=2) was changed by somebody else, in stock
            """)
    void aNewRowGoesOnlyIfItIsStillTheOneThatWasRecorded(
            Source by, String ofRun, long inStorage, String now, String outcome) {
        source = by;
        run = ofRun;
        storage = inStorage;
        wrote(null, "2,0,b");

        assertThat(rewound(PRODUCT, now)).containsExactly(outcome);
    }
}
