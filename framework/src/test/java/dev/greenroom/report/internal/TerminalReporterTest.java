package dev.greenroom.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.report.Attempt;
import dev.greenroom.report.Status;
import dev.greenroom.report.internal.format.StoredAttempt;
import dev.greenroom.report.internal.format.StoredRun;
import dev.greenroom.report.internal.format.StoredTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TerminalReporterTest {

    private static StoredTest failed(String name, String message, String diagnosis) {
        Attempt attempt = new StoredAttempt(
                1,
                Status.FAILED,
                0,
                1,
                null,
                new StoredAttempt.StoredFailure(message, diagnosis, "", ""),
                List.of(),
                List.of(),
                List.of(),
                Map.of(),
                List.of(),
                null);
        return new StoredTest(name, name, "phone", List.of(), name, Status.FAILED, List.of(attempt));
    }

    private static String namesOf(List<StoredTest> tests) {
        return TerminalReporter.namesOf(
                new StoredRun(1, true, List.copyOf(tests), List.of(), List.of(), List.of()), Status.FAILED);
    }

    @Test
    void givesEachFailureItsFindingsOrElseTheStartOfItsMessage() {
        assertThat(namesOf(List.of(
                        failed("both", "Timeout", "Reason: no element matches\nServer: GET / answered 500"),
                        failed("server", "Timeout", "Server: GET / answered 500"),
                        failed("seeding", "\nThe database has no table \"loans\"\n  Nearest: loan", ""),
                        failed("driver", "Error {\n  message='Target crashed\n  name='Error", ""))))
                .isEqualTo("""
[phone] both: no element matches; GET / answered 500
[phone] server: GET / answered 500
[phone] seeding: The database has no table "loans"
[phone] driver: Target crashed""");
    }

    @Test
    void oneConflictInManyTablesDoesNotCrowdOutOtherLeftovers() {
        List<String> leftovers = new ArrayList<>();
        "abcdefghijk"
                .chars()
                .forEach(table ->
                        leftovers.add("Left behind: a row of %c, made by A.one: it is taken\n  Reason: it is taken"
                                .formatted(table)));
        leftovers.addAll(List.of(
                "Left behind: /x/1, made by B.two", "Left behind: /x/2, made by B.two", "Left behind: triggers"));

        assertThat(TerminalReporter.headlines(leftovers)).isEqualTo("""
                a row of a, a row of b, a row of c, a row of d, a row of e, a row of f, a row of g, a row of h, \
                a row of i, a row of j, a row of k, made by A.one: it is taken
                /x/1, made by B.two
                /x/2, made by B.two
                triggers""");
    }

    @Test
    void countsTheRestOnlyIfThatSavesALine() {
        assertThat(namesOf(Collections.nCopies(11, failed("a", "no", ""))))
                .hasLineCount(11)
                .doesNotContain("more");
        assertThat(namesOf(Collections.nCopies(12, failed("a", "no", ""))))
                .hasLineCount(11)
                .endsWith("and 2 more");
    }
}
