package dev.greenroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import dev.greenroom.support.Fork;
import dev.greenroom.support.MavenProject;
import java.io.File;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real edits of {@code src/it/watch}, under the real Maven plugin. The steps share a session, since its start takes the most time. */
class WatchIT {

    private static final String TEST = "app/src/test/java/notes/NotesIT.java";
    private static final String PAGES = "app/src/main/java/notes/NotePages.java";
    private static final String MIGRATION = "app/src/main/resources/db/migration/V1__notes.sql";
    private static final String PASSED = "Finished: 1 passed, 0 failed";

    @TempDir
    Path folder;

    private Fork maven;
    private Watching watch;

    @BeforeEach
    void copy() throws IOException {
        MavenProject.copy("watch", folder);
        // In place of the desktop's.
        for (String opener : List.of("xdg-open", "open")) {
            Path script = Files.createDirectories(folder.resolve("bin")).resolve(opener);
            Files.writeString(script, "#!/bin/sh\necho \"$1\" >> \"$(dirname \"$0\")/../opened\"\n");
            assertThat(script.toFile().setExecutable(true)).isTrue();
        }
    }

    @Test
    void rerunsWhatIsSavedAndLeavesNothing() throws IOException {
        try (Fork watching = maven("greenroom:watch", "-Dtest=NotesIT", "-Dseeded=tea", "-DargLine=-Xmx400m")) {
            maven = watching;
            watch = new Watching(folder, maven);
            assertThat(watch.nextRun()).contains(PASSED, "Greenroom: 1 passed").doesNotContain("ArithmeticTest runs");
            ProcessHandle driver = process("run-driver");

            seesEveryKindOfEdit();
            goesOnAfterErrors();
            obeysKeys();
            opensTheReport();
            keepsNoOldClassesOrThreads();

            assertThat(process("run-driver")).isEqualTo(driver);
            replacesADeadDriver(driver);
            holdsAtAFailureAndCleansUpWhenStopped();
        }
    }

    private void seesEveryKindOfEdit() throws IOException {
        assertThat(watch.edit(TEST, "Notes of", "Jobs of"))
                .contains("after a change to NotesIT.java", "but was: <Notes of app: [milk, tea]>", "(NotesIT.java:24)")
                .doesNotContain("at org.junit");
        assertThat(watch.edit("words/src/main/java/words/Words.java", "Notes", "Jobs"))
                .contains(PASSED);
        assertThat(watch.edit(MIGRATION, "milk", "eggs")).contains("but was: <Jobs of app: [eggs, tea]>");
        assertThat(watch.edit("app/src/main/resources/application.yml", "artifactId", "groupId"))
                .contains("but was: <Jobs of com.example: [eggs, tea]>");

        assertThat(editWithAHeadStart("app:", "com.example:")).contains("0 passed, 1 failed");
        assertThat(editWithAHeadStart("[milk", "[eggs")).contains(PASSED);

        // The application that was started during the wait does not have this setting.
        assertThat(watch.edit(TEST, "@GreenroomTest", "@GreenroomTest(properties = \"notes.owner=Ann\")"))
                .contains("but was: <Jobs of Ann:");
        assertThat(watch.edit(TEST, "com.example:", "Ann:")).contains(PASSED);
    }

    /** Checks that the run's application was up before the test was saved. */
    private String editWithAHeadStart(String old, String replacement) throws IOException {
        awaitPreparation();
        long saved = System.currentTimeMillis();
        String run = watch.edit(TEST, old, replacement);
        assertThat(Long.parseLong(run.replaceFirst("(?s).*Started at (\\d+).*", "$1")))
                .isLessThan(saved);
        return run;
    }

    private void awaitPreparation() {
        await().atMost(Duration.ofMinutes(1)).until(() -> countIn("Thread.print", "greenroom-prepare") == 0);
    }

    private void goesOnAfterErrors() throws IOException {
        assertThat(watch.edit(PAGES, "Words.HEADING", "Words.TITLE"))
                .contains("NotePages.java:20: error: cannot find symbol", "no tests ran")
                .doesNotContain("Finished");
        assertThat(watch.edit(PAGES, "Words.TITLE", "Words.HEADING")).contains(PASSED);
        assertThat(watch.edit(MIGRATION, "CREATE TABLE", "CREATE TABEL"))
                .contains("syntax error at or near \"TABEL\"", "0 passed, 1 failed");
        assertThat(watch.edit(MIGRATION, "TABEL", "TABLE")).contains(PASSED);
    }

    private void obeysKeys() throws IOException {
        assertThat(watch.edit(TEST, "[eggs", "[ham")).contains("0 passed, 1 failed");
        assertThat(watch.type("a"))
                .containsSubsequence(
                        "Failed: NotesIT.listsTheNotes", "ArithmeticTest runs", "Finished: 1 passed, 1 failed");
        assertThat(watch.type("f")).contains("Finished: 0 passed, 1 failed");
        assertThat(watch.type("t Arith*#add?")).contains("ArithmeticTest runs", PASSED);

        Files.delete(folder.resolve("app/src/test/java/notes/ArithmeticTest.java"));
        assertThat(watch.nextRun()).contains("No test matches Arith*#add?");
        assertThat(watch.type("a")).contains("Finished: 0 passed, 1 failed");
    }

    private void opensTheReport() throws IOException {
        Path report = folder.toRealPath().resolve("app/target/greenroom/report/index.html");
        maven.type("o");
        watch.upTo("Opening " + report.toUri());
        assertThat(maven("compile", "greenroom:report").passes()).contains("Opening " + report.toUri());
        await().untilAsserted(() -> assertThat(folder.resolve("opened")).hasContent(report + "\n" + report));
    }

    /** A few loaders stay for good, since a library's threads keep the one under which they started. */
    private void keepsNoOldClassesOrThreads() throws IOException {
        awaitPreparation();
        long threads = countIn("Thread.print", "(?m)^\"");
        for (int i = 0; i < 8; i++) {
            assertThat(watch.type("r")).contains("Finished: 0 passed, 1 failed");
        }
        await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
            diagnose("GC.run");
            assertThat(countIn("VM.classloader_stats", "ProjectClassLoader")).isBetween(1L, 5L);
            assertThat(countIn("Thread.print", "(?m)^\"")).isLessThan(threads + 4);
            assertThat(countIn("Thread.print", "(?m)^\"http-nio\\S*Acceptor")).isOne();
        });
    }

    private void replacesADeadDriver(ProcessHandle driver) throws IOException {
        driver.destroyForcibly();
        watch.type("r"); // the run that finds it dead
        assertThat(watch.type("r")).contains("but was: <Jobs of Ann:");
    }

    private void holdsAtAFailureAndCleansUpWhenStopped() throws IOException {
        maven.type("h");
        maven.type("r");
        String held = watch.upTo("press Enter");
        assertThat(held).containsOnlyOnce("Failed: NotesIT.listsTheNotes");
        Matcher site = Pattern.compile("Site: +(http\\S+)").matcher(held);
        assertThat(site.find()).isTrue();
        assertThat(URI.create(site.group(1)).toURL().openStream()).hasContent("Jobs of Ann: [eggs, tea]");
        assertThat(watch.type(""))
                .contains("Left behind: nothing", "Finished: 0 passed, 1 failed")
                .doesNotContain("Failed: NotesIT");

        maven.type("r");
        Matcher database = Pattern.compile("jdbc:postgresql://([\\d.]+):(\\d+)").matcher(watch.upTo("press Enter"));
        assertThat(database.find()).isTrue();
        List<ProcessHandle> processes = maven.handle().descendants().toList();
        // As a terminal does at Ctrl-C. A build in the background ignores that signal, so Maven gets another.
        Fork.command(
                        folder,
                        Map.of(),
                        List.of("sh", "-c", "kill -INT " + process("run-driver").pid()))
                .passes();
        maven.handle().destroy();

        assertThat(watch.upTo("Cancelled"))
                .contains("Cleanup got 200", "Left behind: nothing")
                .containsPattern("Removed: +1 row");
        await().atMost(Duration.ofSeconds(30)).until(() -> processes.stream().noneMatch(WatchIT::isRunning));
        assertThatIOException()
                .isThrownBy(() -> new Socket(database.group(1), Integer.parseInt(database.group(2))).close());
    }

    /** In a container that reaps no orphans, a process that has ended is still listed, but has no command. */
    private static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }

    @Test
    void thePluginNeedsNoPomButItsOwn() {
        assertThat(
                        Path.of(
                                System.getProperty("localRepository"),
                                "dev/greenroom/greenroom-maven-plugin/0.2.0-SNAPSHOT/greenroom-maven-plugin-0.2.0-SNAPSHOT.pom"))
                .content()
                .contains("<packaging>maven-plugin</packaging>")
                .doesNotContain("<parent>", "@", "${");
    }

    @Test
    void theOtherGoalsRunTheirCommands() throws IOException {
        assertThat(maven("compile", "greenroom:cli", "-Dargs=triggers 'sql'").passes())
                .contains("greenroom_ledger");
        assertThat(maven("greenroom:sweep", "-DdryRun").fails()).contains("There is no database or API to sweep");
        assertThat(maven("compile", "greenroom:report").fails()).contains("There is no report yet");
        // The recorder itself needs a desktop, and waits for a person.
        assertThat(maven("compile", "greenroom:codegen", "-Durl=--help").passes())
                .contains("codegen [options] [url]");
    }

    private Fork maven(String... arguments) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "--batch-mode",
                "--no-transfer-progress",
                "-Dmaven.repo.local=" + System.getProperty("localRepository")));
        words.addAll(List.of(arguments));
        return Fork.command(
                folder,
                Map.of(
                        "MAVEN_OPTS",
                        "-XX:TieredStopAtLevel=1",
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "PATH",
                        folder.resolve("bin") + File.pathSeparator + System.getenv("PATH")),
                words);
    }

    private ProcessHandle process(String ending) {
        return maven.handle()
                .descendants()
                .filter(process -> process.info().commandLine().orElse("").endsWith(ending))
                .findFirst()
                .orElseThrow();
    }

    private String diagnose(String command) throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        return Fork.command(
                        folder,
                        Map.of(),
                        List.of(jcmd, String.valueOf(process("options").pid()), command))
                .passes();
    }

    private long countIn(String command, String regex) throws IOException {
        return Pattern.compile(regex).matcher(diagnose(command)).results().count();
    }
}
