package dev.greenroom.junit.internal.platform;

import dev.greenroom.support.internal.LabelledMessage;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code greenroom.workers}. */
final class WorkerCount {

    private static final Pattern FORM = Pattern.compile("0*([1-9]\\d{0,3})\\s*(%?)");

    private WorkerCount() {}

    static int parse(String setting, int cores) {
        Matcher form = FORM.matcher(setting.strip());
        if (!form.matches()) {
            throw LabelledMessage.of("greenroom.workers has an invalid value")
                    .line("Value", setting)
                    .action("set it to a positive number, such as 4, or a share of the CPU cores, such as 50%")
                    .asIllegalArgument();
        }
        int number = Integer.parseInt(form.group(1));
        return form.group(2).isEmpty() ? number : Math.max(1, cores * number / 100);
    }
}
