package dev.greenroom.cleanup.internal.rows;

import dev.greenroom.support.internal.LabelledMessage;
import java.util.List;

/** Something that is left behind, or may be. */
public record Leftover(String what, List<Obstacle> obstacles) {

    public Leftover(String what, Obstacle obstacle) {
        this(what, List.of(obstacle));
    }

    /** With the start of the reason in its headline, since the summary shows no more. */
    public static Leftover because(String what, Obstacle obstacle) {
        return new Leftover(what + ": " + obstacle.reason().lines().findFirst().orElse(""), obstacle);
    }

    public static Leftover possibly(String what, String reason, String action) {
        return new Leftover("possibly " + what, Obstacle.forGood(reason, action));
    }

    /** Such as "1 row of account". */
    public static String count(long number, String thing, String rest) {
        return number + " " + thing + (number == 1 ? " " : "s ") + rest;
    }

    /** Whether a later sweep may still remove it. */
    public boolean isRetried() {
        return obstacles.stream().anyMatch(obstacle -> !obstacle.lasting());
    }

    @Override
    public String toString() {
        LabelledMessage message = LabelledMessage.of("Left behind: " + what);
        List<String> reasons =
                obstacles.stream().map(Obstacle::reason).distinct().toList();
        reasons.stream().limit(3).forEach(reason -> message.line("Reason", reason));
        message.line("And", reasons.size() > 3 ? reasons.size() - 3 + " more" : null);
        obstacles.stream().map(Obstacle::action).distinct().limit(3).forEach(message::action);
        return message.toString();
    }
}
