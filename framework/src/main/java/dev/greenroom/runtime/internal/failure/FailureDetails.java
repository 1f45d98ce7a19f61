package dev.greenroom.runtime.internal.failure;

import dev.greenroom.support.internal.LabelledMessage;

/** Greenroom's details about a failure. It is a suppressed exception because every reporter prints those. */
public final class FailureDetails extends RuntimeException {

    public FailureDetails(LabelledMessage details) {
        super(details.toString(), null, false, false);
    }
}
