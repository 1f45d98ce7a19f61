package dev.greenroom.seed.internal.graph;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.rules.ColumnRules;
import dev.greenroom.database.internal.rules.ParentKey;
import dev.greenroom.database.internal.rules.RuleReader;
import dev.greenroom.database.internal.rules.TableRules;
import dev.greenroom.database.internal.rules.ValueType;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.SqlText;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.json.ApplicationJson;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the test said about one row, and about those of its parents that it reached into. */
final class Description {

    private static final Pattern KEY_SUFFIX = Pattern.compile("(?i)(?<=.)_?(id|uuid|code|key|fk)$");

    final TableRules rules;
    final Map<String, @Nullable String> values = new LinkedHashMap<>();
    final Map<ParentKey, Description> parents = new LinkedHashMap<>();

    private final SeedingTools tools;
    private final RuleReader reader;
    private final ApplicationJson json;

    private Description(TableRules rules, SeedingTools tools, ApplicationJson json) {
        this.rules = rules;
        this.tools = tools;
        this.reader = tools.rules();
        this.json = json;
    }

    static Description of(Map<String, ?> values, SeedingTools tools, ApplicationJson json) {
        Description root = new Description(tools.rules().of(tools.table().oid()), tools, json);
        // Map.of has another order in each JVM, and a replay must make the same rows.
        new TreeMap<>(values).forEach(root::add);
        root.mergeParents(new ArrayList<>(), List.of(root));
        return root;
    }

    /** The name by which a path reaches a key's parent. */
    static String nameOf(ParentKey key, TableRules rules, RuleReader reader) {
        return Stream.concat(
                        key.columns().stream().map(Description::withoutSuffix),
                        Stream.of(reader.of(key.parent()).table().name()))
                .filter(name -> keysNamed(name, rules, reader).equals(List.of(key)))
                .findFirst()
                .orElse(key.name());
    }

    private void add(String path, @Nullable Object value) {
        int dot = path.indexOf('.');
        if (dot > 0 && !rules.columns().containsKey(path)) {
            parents.computeIfAbsent(
                            key(path.substring(0, dot), keysNamed(path.substring(0, dot), rules, reader)),
                            key -> new Description(reader.of(key.parent()), tools, json))
                    .add(path.substring(dot + 1), value);
        } else if (value instanceof GivenRow row) {
            refer(path, row);
        } else {
            Column column = rules.table().column(path);
            set(column.name(), SqlText.of(value, column, json));
        }
    }

    private void refer(String name, GivenRow row) {
        List<ParentKey> named = keysNamed(name, rules, reader);
        if (named.isEmpty()
                && row.table().identity().size() == 1
                && Names.match(name, rules.columns().keySet(), same -> same).isPresent()) {
            // The schema declares no foreign key for this column.
            set(
                    rules.table().column(name).name(),
                    row.text().apply(row.table().identity().get(0)));
            return;
        }
        List<ParentKey> fitting = named.stream()
                .filter(key ->
                        reader.of(key.parent()).table().root() == row.table().root())
                .toList();
        ParentKey key = key(name, fitting.isEmpty() ? named : fitting);
        if (fitting.isEmpty()) {
            throw LabelledMessage.of("\"" + name + "\" of " + rules.table() + " takes a row of "
                            + reader.of(key.parent()).table() + ", but the value is a row of " + row.table())
                    .asIllegalArgument();
        }
        for (String column : key.columns()) {
            String value = row.text().apply(key.parentColumnOf(column));
            if (value == null) {
                throw LabelledMessage.of("\"" + name + "\" of " + rules.table() + " cannot refer to a row whose "
                                + key.parentColumnOf(column) + " is null")
                        .action("give that row a value for it")
                        .asIllegalArgument();
            }
            set(column, value);
        }
    }

    /** As PostgreSQL writes it, so that two spellings of a value are equal and a value of the wrong type fails by its name. */
    private String normalised(String text, ColumnRules column) {
        try {
            return column.type().kind() == ValueType.Kind.TEXT
                    ? text
                    : tools.session()
                            .one(
                                    String.class,
                                    "SELECT ?::text::" + column.column().type() + "::text",
                                    text);
        } catch (SqlFailure e) {
            throw tools.refusal(Secrets.mask(
                            String.valueOf(e.getMessage()),
                            Secrets.isSecretName(column.name()) ? List.of(text) : List.of()))
                    .action("give " + column.name() + " of " + rules.table() + " a value of the type "
                            + column.type().declared())
                    .asIllegalState();
        }
    }

    private void set(String column, @Nullable String text) {
        String value = text == null ? null : normalised(text, rules.column(column));
        if (values.containsKey(column) && !Objects.equals(values.get(column), value)) {
            throw conflict(rules.table(), column);
        }
        if (rules.column(column).computed() != null) {
            // A row's key may bring a value for it, which the database computes again.
            if (rules.isReference(column)) {
                return;
            }
            throw LabelledMessage.of(
                            "Column " + column + " of " + rules.table() + " is generated, so it takes no value")
                    .action("give the columns that it is computed from")
                    .asIllegalArgument();
        }
        values.put(column, value);
    }

    static IllegalArgumentException conflict(Table table, String column) {
        return LabelledMessage.of("The values disagree about " + column + " of " + table)
                .action("give it once, and give rows that have the same " + column)
                .asIllegalArgument();
    }

    private ParentKey key(String name, List<ParentKey> found) {
        if (found.size() != 1) {
            throw LabelledMessage.of("Table " + rules.table() + " has "
                            + (found.isEmpty() ? "no parent" : "several parents named") + " \"" + name + "\"")
                    .line(
                            "Parents",
                            (found.isEmpty() ? rules.parentKeys() : found)
                                    .stream()
                                            .map(key -> nameOf(key, rules, reader))
                                            .collect(joining(", ")))
                    .asIllegalArgument();
        }
        return found.get(0);
    }

    /** By a column, with or without its {@code _id}, else by the parent's table, else by the constraint. */
    private static List<ParentKey> keysNamed(String name, TableRules rules, RuleReader reader) {
        List<Function<ParentKey, List<String>>> spellings = List.of(
                ParentKey::columns,
                key -> key.columns().stream().map(Description::withoutSuffix).toList(),
                key -> List.of(reader.of(key.parent()).table().name()),
                key -> List.of(key.name()));
        for (Function<ParentKey, List<String>> spelling : spellings) {
            List<ParentKey> keys = rules.parentKeys().stream()
                    .filter(key ->
                            Names.match(name, spelling.apply(key), same -> same).isPresent())
                    .toList();
            if (!keys.isEmpty()) {
                // A tenant's column is in many keys, and names the one that has no other.
                return keys.stream()
                        .filter(key -> keys.stream()
                                .noneMatch(other ->
                                        other.columns().size() < key.columns().size()
                                                && key.columns().containsAll(other.columns())))
                        .toList();
            }
        }
        return List.of();
    }

    private static String withoutSuffix(String column) {
        return KEY_SUFFIX.matcher(column).replaceFirst("");
    }

    /** Two paths to a table describe one row, unless they contradict each other or leave the same row by two keys. */
    private void mergeParents(List<Description> seen, List<Description> path) {
        for (Map.Entry<ParentKey, Description> link : parents.entrySet()) {
            Description parent = link.getValue();
            Optional<Description> same = seen.stream()
                    .filter(other -> !path.contains(other) && !parents.containsValue(other) && other.agreesWith(parent))
                    .findFirst();
            if (same.isPresent()) {
                same.get().absorb(parent);
                link.setValue(same.get());
            } else {
                seen.add(parent);
                parent.mergeParents(
                        seen, Stream.concat(path.stream(), Stream.of(parent)).toList());
            }
        }
    }

    private boolean agreesWith(Description other) {
        return rules.table().oid() == other.rules.table().oid()
                && values.keySet().stream()
                        .filter(other.values::containsKey)
                        .allMatch(column -> Objects.equals(values.get(column), other.values.get(column)))
                && parents.entrySet().stream()
                        .allMatch(link -> other.parents.containsKey(link.getKey())
                                ? link.getValue().agreesWith(requireNonNull(other.parents.get(link.getKey())))
                                : !other.values
                                        .keySet()
                                        .containsAll(link.getKey().columns()))
                && other.parents.keySet().stream()
                        .noneMatch(key -> values.keySet().containsAll(key.columns()));
    }

    private void absorb(Description other) {
        values.putAll(other.values);
        other.parents.forEach((key, parent) ->
                Optional.ofNullable(parents.putIfAbsent(key, parent)).ifPresent(own -> own.absorb(parent)));
    }
}
