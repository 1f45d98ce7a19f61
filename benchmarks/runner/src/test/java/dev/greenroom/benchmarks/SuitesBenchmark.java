package dev.greenroom.benchmarks;

import static dev.greenroom.benchmarks.Contender.BARE_LOOP;
import static dev.greenroom.benchmarks.Contender.FRESH;
import static dev.greenroom.benchmarks.Contender.PLAYWRIGHT_JAVA;
import static dev.greenroom.benchmarks.Contender.PLAYWRIGHT_TEST;
import static dev.greenroom.benchmarks.Contender.RECYCLE;
import static dev.greenroom.benchmarks.Contender.SELENIDE;

import java.io.IOException;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Times whole processes. {@code -Drounds} is how often, and {@code -Dcontenders=FRESH,BARE_LOOP} leaves the others out. */
@ExtendWith(Targets.Resolver.class)
class SuitesBenchmark {

    private static final int ROUNDS = Integer.getInteger("rounds", 3);

    /** How many tests each of the 20 classes has, for the forms and the React application. */
    private static final int REPEAT = Integer.getInteger("repeat", 10);

    /** The times of each workload that has run. */
    private static final Map<String, Samples> TIMES = new TreeMap<>();

    private static List<Contender> allBut(Contender... absent) {
        return Stream.of(Contender.values())
                .filter(each -> !List.of(absent).contains(each))
                .filter(each -> List.of(
                                System.getProperty("contenders", each.name()).split(","))
                        .contains(each.name()))
                .toList();
    }

    /** Each round starts with another, so that none always follows the same one. */
    static <T> void inTurn(int rounds, List<T> contenders, Consumer<T> run) {
        List<T> order = new ArrayList<>(contenders);
        for (int round = 0; round < rounds; round++) {
            for (T contender : order) {
                System.out.println(LocalTime.now().withNano(0) + " Round " + (round + 1) + ": " + contender);
                run.accept(contender);
            }
            Collections.rotate(order, Math.max(1, order.size() / 3));
        }
    }

    @Test
    void forms() throws IOException {
        measure("Forms", "Forms", new FormPages(), allBut());
    }

    @Test
    void react() throws IOException {
        measure("React", "Customers", new ReactPages(), allBut(BARE_LOOP, SELENIDE));
    }

    private static void measure(String workload, String suite, TimedSite.Pages pages, List<Contender> contenders)
            throws IOException {
        String title = workload + ", " + 20 * REPEAT + " tests: ";
        Samples time = new Samples(title + "whole process, s");
        Samples pace = new Samples(title + "time per test, ms");
        Samples memory = new Samples(title + "peak memory, MB");
        try (TimedSite site = new TimedSite(pages)) {
            inTurn(ROUNDS, contenders, contender -> {
                Command.Cost cost = contender.running(suite, site.url(), REPEAT).run();
                time.add(contender, cost.seconds());
                memory.add(contender, cost.memory());
                pace.add(contender, site.takePace(20 * REPEAT));
            });
        }
        TIMES.put(workload, time);
        Stream.of(time, pace, memory).forEach(samples -> samples.print(PLAYWRIGHT_TEST, PLAYWRIGHT_JAVA));
    }

    @AfterAll
    static void printRatios(Targets targets) {
        if (!TIMES.isEmpty()) {
            Samples.printSideBySide("Time, relative to the faster Playwright", TIMES, PLAYWRIGHT_TEST, PLAYWRIGHT_JAVA);
        }
        TIMES.forEach((workload, time) ->
                targets.add("Suite: " + workload + ", fresh", time.ratio(FRESH, PLAYWRIGHT_TEST, PLAYWRIGHT_JAVA), 1));
        if (TIMES.containsKey("React")) {
            targets.add(
                    "Suite: React, recycle", TIMES.get("React").ratio(RECYCLE, PLAYWRIGHT_TEST, PLAYWRIGHT_JAVA), 0.7);
        }
    }

    @Test
    void journeys() throws IOException {
        Samples time = new Samples("60 journeys: whole process, s");
        Samples memory = new Samples("60 journeys: peak memory, MB");
        try (ShopSite shop = new ShopSite()) {
            FRESH.running("Journeys", shop.url(), 1).run(); // warms the shop up
            inTurn(ROUNDS, allBut(BARE_LOOP), contender -> {
                Command.Cost cost = shop.seeding(60, contender.running("Journeys", shop.url(), 2)::run);
                time.add(contender, cost.seconds());
                memory.add(contender, cost.memory());
            });
        }
        TIMES.put("Journeys", time);
        time.print(PLAYWRIGHT_TEST, PLAYWRIGHT_JAVA);
        memory.print(PLAYWRIGHT_TEST, PLAYWRIGHT_JAVA);
    }

    @Test
    void plainSpring(Targets targets) {
        Samples time = new Samples("A plain @SpringBootTest: whole process, s");
        List<String> without = Contender.classPath("plain-spring");
        List<String> with = Stream.concat(
                        without.stream(),
                        Contender.classPath("greenroom").stream().skip(1))
                .distinct()
                .toList();
        Map<String, List<String>> paths = new TreeMap<>(Map.of("Without Greenroom", without, "With Greenroom", with));
        inTurn(
                ROUNDS * 15,
                List.copyOf(paths.keySet()),
                name -> time.add(
                        name,
                        new Command(
                                        Contender.junit(
                                                paths.get(name), "com.example.greetings", "Greetings", List.of()),
                                        Map.of())
                                .run()
                                .seconds()));
        time.print("Without Greenroom");
        targets.add("A plain @SpringBootTest", time.ratio("With Greenroom", "Without Greenroom"), 1.05);
    }

    /** One long run between two short ones. */
    @Test
    void growth() throws IOException {
        Samples pace = new Samples("Growth: time per test, ms");
        Samples heap = new Samples("Growth: peak heap, MB");
        Samples kept = new Samples("Growth: peak heap after a collection, MB");
        try (TimedSite site = new TimedSite(new FormPages())) {
            for (int tests : List.of(200, 2_000, 200)) {
                Command.Cost cost =
                        FRESH.running("Forms", site.url(), tests / 20).run();
                pace.add(tests + " tests", site.takePace(tests));
                heap.add(tests + " tests", cost.heap());
                kept.add(tests + " tests", cost.keptHeap());
            }
        }
        Stream.of(pace, heap, kept).forEach(samples -> samples.print("200 tests"));
    }
}
