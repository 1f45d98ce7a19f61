package dev.greenroom.cli.internal.watch;

import dev.greenroom.cli.internal.compile.Project;
import dev.greenroom.cli.internal.compile.Workspace;
import dev.greenroom.report.internal.ReportOpener;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.internal.DaemonThreads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.json.JsonMapper;

/** The loop of watch mode: it waits for a change or a key, brings the classes up to date, and runs the tests. */
public final class WatchSession {

    private static final String KEYS =
            "Type a letter and Enter: r rerun, f failed only, t <tests> filter, a all, h hold at failures, o open the report, q quit";
    private static final String QUIT = "q";
    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(50);

    /** After this long, a test that ignores its interrupt is left to the next run's sweep. */
    private static final Duration PATIENCE_AT_EXIT = Duration.ofMinutes(1);

    private final Terminal terminal;
    private final Workspace workspace;
    private final Generations generations;
    private Selection selection;
    private boolean holds;
    private boolean runWanted = true;
    private boolean blocked;
    private boolean quitting;
    private Optional<Path> report = Optional.empty();
    private Duration pause = SHORTEST_PAUSE;

    private WatchSession(WatchOptions options, Terminal terminal, Workspace workspace) {
        this.terminal = terminal;
        this.workspace = workspace;
        this.generations = new Generations(workspace, terminal);
        this.selection = new Selection(options.tests(), false);
        this.holds = options.holds();
    }

    /** Only for {@link WatchProcess}, which passes the session's folder. */
    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0]);
        LoggingSystem.get(WatchSession.class.getClassLoader())
                .setLogLevel(LoggingSystem.ROOT_LOGGER_NAME, LogLevel.INFO);
        Terminal terminal = Terminal.open();
        int exit = 0;
        try {
            open(folder, terminal).watch();
        } catch (IOException | InterruptedException | RuntimeException | Error fatal) {
            terminal.showOutput();
            LoggerFactory.getLogger(WatchSession.class).error("Watch mode cannot go on", fatal);
            exit = 1;
        }
        System.exit(exit); // Spring's shutdown hook stops the embedded database
    }

    private static WatchSession open(Path folder, Terminal terminal) throws IOException {
        WatchProcess.Order order =
                JsonMapper.shared().readValue(folder.resolve(WatchProcess.ORDER), WatchProcess.Order.class);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> FileSystemUtils.deleteRecursively(folder.toFile())));
        Runnable stop = () -> {
            terminal.typeFirst(QUIT);
            CompletableFuture.delayedExecutor(PATIENCE_AT_EXIT.toSeconds(), TimeUnit.SECONDS)
                    .execute(() -> System.exit(1));
        };
        Signals.onStop(stop);
        order.owners().forEach(pid -> ProcessHandle.of(pid).ifPresentOrElse(owner -> stopWith(owner, stop), stop));
        Workspace workspace = Workspace.create(
                order.project(),
                Run.current().settings().projectFolders(),
                folder,
                order.options().compiles());
        // For the libraries that scan it, and the tests that start a JVM.
        System.setProperty(
                "java.class.path",
                Project.searchPathOf(Stream.concat(workspace.folders().stream(), order.project().libraries().stream())
                        .toList()));
        return new WatchSession(order.options(), terminal, workspace);
    }

    private static void stopWith(ProcessHandle owner, Runnable stop) {
        DaemonThreads.start("owner", () -> {
            owner.onExit().join();
            stop.run();
        });
    }

    private void watch() throws InterruptedException {
        try {
            while (!quitting) {
                if (runWanted || look(workspace::isOutOfDate)) {
                    updateAndRun();
                } else {
                    obey(terminal.nextLine(pause));
                }
            }
        } finally {
            generations.close();
        }
    }

    /** It polls, since the JDK's file watcher takes seconds on macOS and sees nothing on some mounts. A large project is polled less often. */
    private boolean look(BooleanSupplier scan) {
        long start = System.nanoTime();
        boolean changed = scan.getAsBoolean();
        pause = SHORTEST_PAUSE.plusNanos(10 * (System.nanoTime() - start));
        return changed;
    }

    private void updateAndRun() throws InterruptedException {
        long start = System.nanoTime();
        generations.awaitPreparation();
        Workspace.Update update = workspace.update();
        boolean wasBlocked = blocked;
        blocked = !update.obstacle().isEmpty();
        if (!runWanted && update.changed().isEmpty() && blocked == wasBlocked) {
            return; // the IDE has compiled what was compiled here already
        }
        terminal.say("\nRunning " + selection
                + (runWanted || update.changed().isEmpty() ? "" : ", after a change to " + namesOf(update.changed())));
        runWanted = false;
        if (blocked) {
            terminal.say(update.obstacle());
        } else {
            Selection running = selection;
            Generation generation = generations.forRun(running);
            FailurePrinter results = supervise(generation, running);
            report = generation.report();
            terminal.say(String.format(
                    Locale.ROOT,
                    "%n%s: %s in %.1f s",
                    generation.control().isCancelled() ? "Cancelled" : "Finished",
                    results,
                    (double) (System.nanoTime() - start) / 1e9));
            if (quitting) {
                return;
            }
            generations.prepareNext(running, runWanted || workspace.hasNewCode() ? List.of() : results.classes());
        }
        terminal.say("Waiting for changes. " + KEYS);
    }

    private static String namesOf(Set<Path> files) {
        return String.join(
                        ", ",
                        files.stream()
                                .limit(3)
                                .map(file -> file.getFileName().toString())
                                .toList())
                + (files.size() > 3 ? " and " + (files.size() - 3) + " more" : "");
    }

    /** A save or a key makes the rest of a run pointless. Resources do not count, since tests may write them. */
    private FailurePrinter supervise(Generation generation, Selection running) throws InterruptedException {
        RunControl control = generation.control();
        control.holdAtFailures(holds);
        CompletableFuture<FailurePrinter> results = generation.run(running);
        while (!isDoneWithin(pause, results)) {
            String line = terminal.nextLine(Duration.ZERO);
            if (!("".equals(line) && control.release())) {
                obey(line);
            }
            control.holdAtFailures(holds);
            if (quitting) {
                control.interrupt();
            } else if (runWanted || look(control.isHolding() ? workspace::hasEdits : workspace::hasNewCode)) {
                control.cancel();
            }
        }
        return results.join();
    }

    private static boolean isDoneWithin(Duration time, CompletableFuture<?> work) {
        return work.handle((result, failure) -> true)
                .completeOnTimeout(false, time.toNanos(), TimeUnit.NANOSECONDS)
                .join();
    }

    private void obey(@Nullable String line) {
        if (line == null) {
            return;
        }
        String[] words = line.split("\\s+", 2);
        switch (words[0]) {
            case "", "r" -> select(selection);
            case "f" -> select(new Selection(selection.pattern(), !selection.onlyFailed()));
            case "a" -> select(new Selection("", false));
            case "t" -> {
                if (words.length == 2) {
                    select(new Selection(words[1], false));
                } else {
                    terminal.say("Name the tests after the t, such as: t CartIT#adds*");
                }
            }
            case "h" -> {
                holds = !holds;
                terminal.say(holds ? "Runs now hold at a failure" : "Runs no longer hold at a failure");
            }
            case "o" ->
                terminal.say(
                        report.filter(Files::exists).map(ReportOpener::open).orElse("There is no report yet"));
            case QUIT -> quitting = true;
            default -> terminal.say(KEYS);
        }
    }

    private void select(Selection chosen) {
        selection = chosen;
        runWanted = true;
    }
}
