package dev.greenroom.cli.internal.watch;

import java.io.PrintStream;
import java.util.Locale;
import java.util.Properties;
import java.util.TimeZone;

/** The settings of the whole JVM that an application or a test may change, and that the next run must not inherit. */
record JvmDefaults(
        TimeZone zone,
        Locale locale,
        Locale display,
        Locale format,
        PrintStream out,
        PrintStream err,
        Properties properties) {

    static JvmDefaults now() {
        return new JvmDefaults(
                TimeZone.getDefault(),
                Locale.getDefault(),
                Locale.getDefault(Locale.Category.DISPLAY),
                Locale.getDefault(Locale.Category.FORMAT),
                System.out,
                System.err,
                (Properties) System.getProperties().clone());
    }

    void restore() {
        TimeZone.setDefault(zone);
        Locale.setDefault(locale);
        Locale.setDefault(Locale.Category.DISPLAY, display);
        Locale.setDefault(Locale.Category.FORMAT, format);
        System.setOut(out);
        System.setErr(err);
        System.getProperties().keySet().retainAll(properties.keySet());
        System.getProperties().putAll(properties);
    }
}
