package dev.greenroom.cleanup.internal.changes;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WriteStatementsTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            insert into Owners (name) values ('; delete from pets')                     | INSERT owners
            /* load */ UPDATE ONLY public."Order Line" SET n = 1                        | UPDATE Order Line
            WITH gone AS (DELETE FROM shop.cart RETURNING *) INSERT INTO log TABLE gone | DELETE shop.cart, INSERT log
            INSERT INTO stock VALUES (1) ON CONFLICT (id) DO UPDATE SET n = 2           | INSERT stock
            SELECT * FROM (SELECT 1) t FOR UPDATE OF t                                  | ``
            TRUNCATE TABLE note; alter table note add n int                             | TRUNCATE note, ALTER TABLE
            create temporary table scratch (n int); drop table if exists HT_pets        | ``
            """)
    void findsTheTablesThatAStatementWrites(String sql, String expected) {
        assertThat(WriteStatements.in(sql, 1).stream()
                        .map(write -> (write.command() + " " + write.table()).strip())
                        .collect(joining(", ")))
                .isEqualTo(expected);
    }
}
