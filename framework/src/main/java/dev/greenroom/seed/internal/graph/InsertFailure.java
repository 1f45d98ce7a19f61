package dev.greenroom.seed.internal.graph;

import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import java.util.List;

/** The database refused rows. Like its {@link SqlFailure}, it has no cause that could quote a secret. */
public final class InsertFailure extends IllegalStateException {

    private final String reason;
    private final SqlFailure failure;

    public InsertFailure(Table table, SqlFailure failure, List<String> secrets) {
        this(
                LabelledMessage.of("Cannot seed " + table + ", so nothing was inserted"),
                Secrets.mask(String.valueOf(failure.getMessage()), secrets),
                "",
                failure);
    }

    private InsertFailure(LabelledMessage headline, String reason, String action, SqlFailure failure) {
        super(headline.line("Cause", reason).action(action).toString());
        this.reason = reason;
        this.failure = failure;
    }

    /** As the failure to seed a table that needed the refused row. */
    InsertFailure of(Table seeded, String action) {
        return new InsertFailure(
                LabelledMessage.of("Cannot seed " + seeded + ", so nothing was inserted"), reason, action, failure);
    }

    SqlFailure failure() {
        return failure;
    }

    /** Whether another test may have taken a value after it was found to be free. */
    public boolean isConflict() {
        return failure.isConflict();
    }
}
