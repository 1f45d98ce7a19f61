package dev.greenroom.cleanup.internal.changes;

import java.util.Collection;

/**
 * What an undo takes back.
 *
 * @param onlySeeded whether that is only the rows that factories wrote, and the owner's rows that reference those
 * @param testOwned the tables from which an owner's new row is deleted even if somebody else has updated it
 */
public record UndoSettings(boolean onlySeeded, KeptTables kept, Collection<String> testOwned) {}
