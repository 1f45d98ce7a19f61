package dev.greenroom.cli.internal.watch;

import dev.greenroom.support.internal.DaemonThreads;
import dev.greenroom.support.internal.Secrets;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What the user types and sees. Between runs it holds back the application's output, which would bury the results. */
final class Terminal {

    private static final int MOST_HELD = 1 << 20;

    private final PrintStream screen = System.out;
    private final BlockingDeque<String> typed = new LinkedBlockingDeque<>();
    private final ByteArrayOutputStream held = new ByteArrayOutputStream();
    private boolean holding;

    private Terminal() {}

    static Terminal open() {
        Terminal terminal = new Terminal();
        PrintStream gate = new PrintStream(
                new OutputStream() {
                    @Override
                    public void write(int one) {
                        write(new byte[] {(byte) one}, 0, 1);
                    }

                    @Override
                    public void write(byte[] bytes, int start, int length) {
                        terminal.pass(bytes, start, length);
                    }
                },
                true,
                charset());
        System.setOut(gate);
        System.setErr(gate);
        // The end of the input is no reason to stop: a script may have started the command with none. If it has even
        // closed the input, this reads the first file that the JVM opened, which is not text.
        DaemonThreads.start(
                "keys",
                () -> new BufferedReader(new InputStreamReader(System.in, charset()))
                        .lines()
                        .takeWhile(line -> line.indexOf(0) < 0)
                        .map(String::strip)
                        .forEach(terminal.typed::add));
        return terminal;
    }

    private static Charset charset() {
        return Charset.forName(
                System.getProperty("stdout.encoding", Charset.defaultCharset().name()));
    }

    private synchronized void pass(byte[] bytes, int start, int length) {
        if (!holding) {
            screen.write(bytes, start, length);
            screen.flush();
        } else if (held.size() < MOST_HELD) {
            held.write(bytes, start, length);
        }
    }

    /** Holds back the output from now on, and drops what was held so far. */
    synchronized void holdOutput() {
        holding = true;
        held.reset();
    }

    synchronized void showOutput() {
        holding = false;
        pass(held.toByteArray(), 0, held.size());
        held.reset();
    }

    /** Prints at once, even while other output is held back. */
    void say(Object text) {
        screen.println(Secrets.mask(text.toString()));
    }

    /** Puts a line ahead of all that are waiting. */
    void typeFirst(String line) {
        typed.addFirst(line);
    }

    /** The next line that was typed, or null if none comes in time. */
    @Nullable
    String nextLine(Duration patience) throws InterruptedException {
        return typed.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
    }
}
