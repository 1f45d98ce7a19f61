package dev.greenroom.database.internal.schema;

/**
 * A trigger or a rule that is not PostgreSQL's own.
 *
 * @param kind {@code TRIGGER} or {@code RULE}
 * @param enabled when it fires, as the catalog says it: {@code O} usually, {@code R} on a replica, {@code A} always, {@code D} never
 */
public record Reaction(long relation, String kind, String name, String enabled) {

    public boolean firesIn(boolean replica) {
        return enabled.equals("A") || enabled.equals(replica ? "R" : "O");
    }
}
