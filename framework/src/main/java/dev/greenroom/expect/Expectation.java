package dev.greenroom.expect;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.assertj.core.presentation.StandardRepresentation;
import org.jspecify.annotations.Nullable;

/**
 * A custom matcher. Pass it to {@link Expect#that(Object, Expectation)}, which retries until it matches.
 *
 * <pre>{@code
 * static Expectation<Locator> toCost(int pence) {
 *     return Expectation.of("to cost " + pence, price -> parse(price.innerText()), found -> found == pence);
 * }
 * }</pre>
 *
 * @param <S> the type of the subject that it checks
 */
public final class Expectation<S> {

    private record Reading(@Nullable Object value, boolean matches) {}

    private final String description;
    private final Function<S, Reading> reader;
    private final boolean negated;

    private Expectation(String description, Function<S, Reading> reader, boolean negated) {
        this.description = description;
        this.reader = reader;
        this.negated = negated;
    }

    /**
     * Creates a matcher that reads a value from the subject and tests it.
     *
     * @param description the text that follows "Expected" in a failure, such as "to cost 500"
     * @param read returns the value to test, which a failure shows. If it throws, the assertion fails immediately, even
     *     if the matcher is negated.
     */
    public static <S, V extends @Nullable Object> Expectation<S> of(
            String description, Function<S, V> read, Predicate<V> test) {
        return new Expectation<>(
                description,
                subject -> {
                    V value = read.apply(subject);
                    return new Reading(value, test.test(value));
                },
                false);
    }

    /** Returns the negated matcher, which retries until the predicate is false. */
    public Expectation<S> not() {
        return new Expectation<>(description, reader, !negated);
    }

    /** Returns the value that was read if it does not match, or empty if it does. */
    Optional<String> complaint(S subject) {
        Reading reading = reader.apply(subject);
        return reading.matches() == negated
                ? Optional.of(StandardRepresentation.STANDARD_REPRESENTATION.toStringOf(reading.value()) + "")
                : Optional.empty();
    }

    @Override
    public String toString() {
        return (negated ? "not " : "") + description;
    }
}
