package dev.greenroom.cleanup.internal.inference;

import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.triggers.KeptTables;
import java.util.Collection;
import java.util.function.Predicate;

/**
 * What inference may assume.
 *
 * @param lookupTables the tables whose rows are everybody's
 * @param isShared whether the rows of another owner of the same run count as this one's, as those of its worker do
 */
public record InferenceRules(
        Collection<String> testOwned, Collection<String> lookupTables, KeptTables kept, Predicate<Mark> isShared) {}
