package dev.greenroom.cleanup.internal.journal;

/**
 * The last moment at which a run is known to have been alive in a database. Part of the journal's format.
 *
 * @param transaction the database's newest transaction id at that moment
 * @param millis the time on the database's clock
 * @param exact whether the run had died or ended by then. If not, it lived on for up to one heartbeat.
 */
public record LastSeen(String database, long transaction, long millis, boolean exact) {}
