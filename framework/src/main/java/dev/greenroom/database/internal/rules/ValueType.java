package dev.greenroom.database.internal.rules;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A type, with its domains resolved.
 *
 * @param name the catalog's name of the base type, such as {@code int4}
 * @param declared as SQL writes it, with its length or precision
 * @param labels of an enum, in their order
 * @param parts the element of an array, the bounds' type of a range, the range of a multirange, or the fields of a composite
 * @param checks those of its domains, in which the column is called {@code value}
 */
public record ValueType(
        String name,
        String declared,
        Kind kind,
        List<String> labels,
        List<ValueType> parts,
        List<Check> checks,
        boolean notNull,
        @Nullable Expression defaultValue) {

    public enum Kind {
        TEXT,
        NUMBER,
        MOMENT,
        ENUM,
        ARRAY,
        RANGE,
        MULTIRANGE,
        COMPOSITE,
        OTHER
    }

    private static final Pattern MODIFIER = Pattern.compile("\\((\\d+)(?:,(-?\\d+))?\\)");

    static Kind kindOf(String name, String typtype, String category) {
        return switch (typtype + category) {
            case "bS" -> Kind.TEXT;
            case "bN" -> name.startsWith("reg") ? Kind.OTHER : Kind.NUMBER;
            case "bD" -> name.matches("time|timetz") ? Kind.OTHER : Kind.MOMENT;
            case "bA" -> Kind.ARRAY;
            case "eE" -> Kind.ENUM;
            case "rR" -> Kind.RANGE;
            case "mR" -> Kind.MULTIRANGE;
            case "cC" -> Kind.COMPOSITE;
            default -> Kind.OTHER;
        };
    }

    /** Its length, precision or dimensions, if it declares any. */
    public Optional<Integer> size() {
        return modifier(1);
    }

    /** The digits after a number's point, if they are limited. */
    public Optional<Integer> scale() {
        return name.matches("int[248]|oid") ? Optional.of(0) : modifier(2);
    }

    private Optional<Integer> modifier(int group) {
        return MODIFIER.matcher(declared)
                .results()
                .findFirst()
                .map(found -> found.group(group))
                .map(Integer::valueOf);
    }

    /** The checks of the domains among its parts, at any depth. */
    public List<Check> innerChecks() {
        return parts.stream()
                .flatMap(part -> Stream.concat(part.checks.stream(), part.innerChecks().stream()))
                .toList();
    }
}
