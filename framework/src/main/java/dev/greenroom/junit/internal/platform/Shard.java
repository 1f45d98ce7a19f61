package dev.greenroom.junit.internal.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.support.internal.LabelledMessage;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One of several parts of a suite. Where a test belongs depends only on its name and on the timings, and never on which
 * other tests a JVM sees, since forks each see their own.
 */
record Shard(int number, int count, Map<String, Integer> placed) {

    private static final Pattern FORM = Pattern.compile("(\\d{1,4})\\s*/\\s*(\\d{1,4})");

    static Shard parse(String setting, Map<String, Long> timings) {
        Matcher form = FORM.matcher(setting.strip());
        int number = form.matches() ? Integer.parseInt(form.group(1)) : 0;
        if (number < 1 || number > Integer.parseInt(form.group(2))) {
            throw LabelledMessage.of("greenroom.shard has an invalid value")
                    .line("Value", setting)
                    .action("set it to index/total, such as 2/4, with an index from 1 to the total")
                    .asIllegalArgument();
        }
        int count = Integer.parseInt(form.group(2));
        return new Shard(number, count, balance(timings, count));
    }

    /** Longest first, each to the shard with the least so far. */
    private static Map<String, Integer> balance(Map<String, Long> timings, int count) {
        long[] loads = new long[count];
        Map<String, Integer> placed = new HashMap<>();
        for (Map.Entry<String, Long> group : timings.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .toList()) {
            int lightest = IntStream.range(0, count)
                    .boxed()
                    .min(Comparator.comparingLong(shard -> loads[shard]))
                    .orElseThrow();
            loads[lightest] += Math.max(1, group.getValue());
            placed.put(group.getKey(), lightest);
        }
        return placed;
    }

    boolean holds(String group) {
        int byName = Math.floorMod(UUID.nameUUIDFromBytes(group.getBytes(UTF_8)).getLeastSignificantBits(), count);
        return placed.getOrDefault(group, byName) == number - 1;
    }
}
