package dev.greenroom.cleanup.internal.ledger;

import java.util.Set;

/** Who has made a change, or how it is known to be an owner's. Part of the ledger's format. */
public enum Source {
    SEEDER,
    /** The application, for a factory or for the API seeder. */
    FACTORY,
    APPLICATION,
    /** The row of a resource that the API seeder made. */
    API,
    /** The user said so, with {@code cleanup.rows} or a tagged column. */
    CLAIM,
    INFERENCE,
    /** The application, for an owner whose writes are not to be undone. */
    REPORTED,
    /** The application, for no owner. */
    JOB;

    public static final Set<Source> UNDONE = Set.of(SEEDER, FACTORY, APPLICATION, API, CLAIM, INFERENCE);

    /** These are undone only as far as they touch an owner's rows. */
    public static final Set<Source> BYSTANDERS = Set.of(REPORTED, JOB);
}
