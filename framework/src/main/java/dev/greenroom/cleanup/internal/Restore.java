package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.FileLedger;
import dev.greenroom.cleanup.internal.ledger.TableLedger;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.RunTag;
import dev.greenroom.cleanup.internal.undo.Removal;
import dev.greenroom.support.internal.LabelledMessage;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;

/** Lists the rows that cleanup has removed without proof, and puts them back. */
public final class Restore {

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm").withZone(ZoneId.systemDefault());

    private final SeedingEnvironment environment;

    public Restore(SeedingEnvironment environment) {
        this.environment = environment;
    }

    private List<Removal> removals(Rows rows) {
        RunTag tag = RunTag.of(environment.run());
        List<Change> deletions =
                new ArrayList<>(FileLedger.of(environment.database(), tag).removed());
        TableLedger.toRead(environment.database(), tag).ifPresent(ledger -> deletions.addAll(ledger.removed()));
        return Removal.among(deletions, rows);
    }

    /** A line for each removal, oldest first. */
    public List<String> list() {
        return environment.withRows(rows -> removals(rows).stream()
                .map(removal -> removal.number() + "  "
                        + TIME.format(removal.deletions().get(0).time()) + "  "
                        + removal.deletions().get(0).mark().test() + ": " + removal.describe(rows))
                .toList());
    }

    /** Puts all of a removal back or none of it, and returns what that was. */
    public String putBack(String number) {
        return environment.withRows(rows -> {
            Removal removal = removals(rows).stream()
                    .filter(found -> String.valueOf(found.number()).equals(number))
                    .findFirst()
                    .orElseThrow(() -> LabelledMessage.of("There is no removal \"" + number + "\" to put back")
                            .action("run restore without arguments, and give a number from its list")
                            .asIllegalArgument());
            try {
                removal.putBack(rows);
            } catch (IllegalStateException e) {
                throw LabelledMessage.of("Cannot put back " + removal.number() + ", so nothing of it was")
                        .line("Cause", e.getMessage())
                        .asIllegalState();
            }
            return removal.describe(rows);
        });
    }
}
