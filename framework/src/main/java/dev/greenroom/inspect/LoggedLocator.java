package dev.greenroom.inspect;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import com.microsoft.playwright.FrameLocator;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Rebuilds a locator from the Java that Playwright prints in a call log, which is all that a failure says about it.
 * The log can hold text from the page, so only methods that build locators are ever called.
 */
final class LoggedLocator {

    private static final Pattern WAITING =
            Pattern.compile("(?m)^[ -]*waiting for ((?:locator|getBy\\w+|frameLocator)\\(.*)$");
    private static final Pattern TOKEN = Pattern.compile("\"(?:[^\"\\\\]|\\\\.)*+\"|[\\w-]+|\\S");

    private record Call(String name, List<Object> arguments) {}

    /** Calls on a page or locator, or setters on a new options object. */
    private record Chain(boolean options, List<Call> calls) {}

    private final Deque<String> tokens;
    private final List<String> words = new ArrayList<>();
    private final Chain chain;
    private final String text;

    private LoggedLocator(String java) {
        tokens = TOKEN.matcher(java).results().map(MatchResult::group).collect(toCollection(ArrayDeque::new));
        chain = chain(false);
        text = java;
    }

    static Optional<LoggedLocator> in(String message) {
        Matcher waiting = WAITING.matcher(message.substring(Math.max(0, message.indexOf("Call log:"))));
        return message.contains("Call log:") && waiting.find()
                ? Optional.of(new LoggedLocator(waiting.group(1)))
                : Optional.empty();
    }

    /** The role and the texts that the locator's last step looks for. */
    List<String> words() {
        return words;
    }

    /** With {@code hiddenToo}, roles also match what is hidden from assistive technology. */
    Locator on(Page page, boolean hiddenToo) {
        return (Locator) apply(page, chain.calls(), page, hiddenToo);
    }

    /** The body of the document that the locator looks in. */
    Locator bodyOn(Page page) {
        for (int steps = chain.calls().size(); steps > 0; steps--) {
            if (apply(page, chain.calls().subList(0, steps), page, false) instanceof FrameLocator frame) {
                return frame.locator("body");
            }
        }
        return page.locator("body");
    }

    private Chain chain(boolean options) {
        List<Call> calls = new ArrayList<>();
        for (boolean more = !options || skip("."); more; more = skip(".")) {
            String name = tokens.remove();
            if (name.startsWith("getBy") || name.equals("locator")) {
                words.clear();
            }
            calls.add(new Call(name, arguments()));
        }
        return new Chain(options, calls);
    }

    private List<Object> arguments() {
        List<Object> arguments = new ArrayList<>();
        skip("(");
        while (!skip(")")) {
            arguments.add(argument());
            skip(",");
        }
        return arguments;
    }

    private Object argument() {
        String token = tokens.remove();
        if (token.startsWith("\"")) {
            words.add(token.substring(1, token.length() - 1).translateEscapes());
            return words.get(words.size() - 1);
        }
        switch (token) {
            case "new" -> {
                while (!skip(")")) {
                    tokens.remove(); // the class is known from the method that takes it
                }
                return chain(true);
            }
            case "AriaRole" -> {
                skip(".");
                words.add(tokens.element().toLowerCase(Locale.ROOT));
                return AriaRole.valueOf(tokens.remove());
            }
            case "Pattern" -> {
                skip(".");
                if (!skip("compile")) {
                    return tokens.remove(); // the one flag that Playwright prints
                }
                List<Object> parts = arguments();
                return Pattern.compile((String) parts.get(0), parts.size() > 1 ? Pattern.CASE_INSENSITIVE : 0);
            }
            case "true", "false" -> {
                return Boolean.valueOf(token);
            }
            default -> {
                if (token.matches("-?\\d+")) {
                    return Integer.valueOf(token);
                }
                tokens.push(token);
                return chain(false);
            }
        }
    }

    private boolean skip(String token) {
        return token.equals(tokens.peek()) && tokens.poll() != null;
    }

    private Object apply(Object start, List<Call> calls, Page page, boolean hiddenToo) {
        Object target = start;
        for (Call call : calls) {
            List<Object> arguments = new ArrayList<>(call.arguments());
            if (hiddenToo && call.name().equals("getByRole")) {
                List<Call> setters =
                        new ArrayList<>(arguments.size() > 1 ? ((Chain) arguments.remove(1)).calls() : List.of());
                setters.add(new Call("setIncludeHidden", List.of(true)));
                arguments.add(new Chain(true, setters));
            }
            Method method = methodFor(target, call.name(), arguments);
            for (int i = 0; i < arguments.size(); i++) {
                if (arguments.get(i) instanceof Chain nested) {
                    Object from = nested.options() ? BeanUtils.instantiateClass(method.getParameterTypes()[i]) : page;
                    arguments.set(i, apply(from, nested.calls(), page, hiddenToo));
                }
            }
            target = requireNonNull(ReflectionUtils.invokeMethod(method, target, arguments.toArray()));
        }
        return target;
    }

    private Method methodFor(Object target, String name, List<Object> arguments) {
        Class<?> type = Stream.<Class<?>>of(Page.class, Locator.class, FrameLocator.class)
                .filter(api -> api.isInstance(target))
                .findFirst()
                .orElse(target.getClass());
        return Stream.of(type.getMethods())
                .filter(method -> method.getName().equals(name) && method.getParameterCount() == arguments.size())
                .filter(method -> type.isInterface()
                        ? Set.of(Locator.class, FrameLocator.class).contains(method.getReturnType())
                        : method.getReturnType() == type)
                .filter(method -> IntStream.range(0, arguments.size())
                        .allMatch(i -> fits(arguments.get(i), method.getParameterTypes()[i])))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("Cannot rebuild " + name + " in " + text));
    }

    private static boolean fits(Object argument, Class<?> parameter) {
        if (argument instanceof Chain nested) {
            return nested.options() ? parameter.getSimpleName().endsWith("Options") : parameter == Locator.class;
        }
        return ClassUtils.isAssignableValue(parameter, argument);
    }
}
