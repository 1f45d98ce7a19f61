package dev.greenroom.cleanup.internal.inference;

import dev.greenroom.cleanup.internal.ledger.Mark;
import java.util.Optional;

/** Chooses how the rows that go with an owner's entry are judged. Entries that get equal judges are followed together. */
public interface AgesByOwner {

    /** {@code waiting} says that the owner has ended, and has had its own look. Empty if nothing may be inferred. */
    Optional<Ages> of(Mark mark, boolean waiting);
}
