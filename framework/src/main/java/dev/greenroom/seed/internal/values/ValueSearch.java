package dev.greenroom.seed.internal.values;

import dev.greenroom.database.internal.rules.Check;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the open values of one row. A column keeps its default, or stays null, unless a check rules that out. */
public final class ValueSearch {

    /** How many values are tried in a column that could be left out, and in one that could not. */
    private record Width(int optional, int required) {}

    private static final int ALL = 600;

    /** Narrow searches come first, since they change the least and are quick with any number of columns. */
    private static final List<Width> WIDTHS =
            List.of(new Width(1, 2), new Width(1, ALL), new Width(2, 2), new Width(4, 6), new Width(ALL, ALL));

    private final OpenRow row;
    private final FakeValues fake;
    private final Candidates candidates;
    private final CheckQueries queries;
    private final List<Check> conditions;
    private final Map<String, Wanted> wanted = new HashMap<>();
    private final Map<String, Optional<String>> plausible = new HashMap<>();
    private final Map<String, Optional<String>> defaults = new HashMap<>();

    public ValueSearch(OpenRow row, FakeValues fake, CheckQueries queries) {
        this.row = row;
        this.fake = fake;
        this.candidates = new Candidates(fake);
        this.queries = queries;
        // A number that this user may not draw ahead is not known until the insert.
        this.conditions = row.conditions().stream()
                .filter(check -> check.columns().stream()
                        .noneMatch(column -> row.isOpen(column)
                                && row.rules().column(column).column().sequence() != 0
                                && defaultOf(column).isEmpty()))
                .toList();
    }

    /** The values to insert, besides the known ones. */
    public Map<String, @Nullable String> all() {
        return valuesOf(row.rules().columns().keySet().stream()
                .filter(column -> row.isOpen(column)
                        && (!row.mayBeLeftOut(column) || !conditionsOn(column).isEmpty()))
                .toList());
    }

    /** The values of some open columns, and of those that they share checks with. A default is drawn now. */
    public Map<String, @Nullable String> valuesOf(List<String> columns) {
        Map<String, @Nullable String> values = new LinkedHashMap<>();
        for (String column : columns) {
            if (!values.containsKey(column)) {
                values.putAll(solve(groupOf(column)));
            }
        }
        return values;
    }

    /** The open columns that checks tie to this one. Those that are best left alone come first, and so change last. */
    private List<String> groupOf(String column) {
        List<String> group = new ArrayList<>(List.of(column));
        for (int i = 0; i < group.size(); i++) {
            conditionsOn(group.get(i)).stream()
                    .flatMap(check -> check.columns().stream())
                    .filter(other -> row.isOpen(other) && !group.contains(other))
                    .forEach(group::add);
        }
        group.sort(Comparator.comparing((String each) -> !row.rules().isReference(each))
                .thenComparing(each -> !row.mayBeLeftOut(each)));
        return group;
    }

    private Map<String, @Nullable String> solve(List<String> group) {
        List<Check> checks = conditions.stream()
                .filter(check -> !Collections.disjoint(check.columns(), group))
                .toList();
        if (checks.isEmpty()) {
            return Collections.singletonMap(
                    group.get(0), valuesToTry(group.get(0), List.of()).get(0));
        }
        return search(group, checks).orElseThrow(() -> {
            Check culprit = IntStream.range(1, checks.size())
                    .filter(count -> search(group, checks.subList(0, count)).isEmpty())
                    .mapToObj(count -> checks.get(count - 1))
                    .findFirst()
                    .orElse(checks.get(checks.size() - 1));
            return new Unsatisfied(
                    "no generated value satisfies \"" + culprit.name() + "\" of "
                            + row.rules().table(),
                    culprit.definition().sql(),
                    culprit.columns().stream().filter(row::isOpen).toList());
        });
    }

    /** In later rounds, each column also tries values that are near those which the others may have. */
    private Optional<Map<String, @Nullable String>> search(List<String> group, List<Check> checks) {
        Map<String, @Nullable String> likely = new HashMap<>(row.known());
        for (int round = 0; round < Math.min(group.size(), 2); round++) {
            List<CheckQueries.Choice> choices = new ArrayList<>();
            for (String column : group) {
                CheckQueries.Choice choice = passingAlone(column, checks, likely, group.size() == 1 ? 1 : ALL);
                if (choice.values().isEmpty()) {
                    return Optional.empty();
                }
                choices.add(choice);
                choice.values().stream()
                        .filter(Objects::nonNull)
                        .findFirst()
                        .ifPresent(value -> likely.put(column, value));
            }
            Optional<Map<String, @Nullable String>> found = passingTogether(choices, checks);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private CheckQueries.Choice passingAlone(
            String column, List<Check> checks, Map<String, @Nullable String> likely, int limit) {
        List<String> related = conditionsOn(column).stream()
                .flatMap(check -> check.columns().stream())
                .distinct()
                .filter(other -> !other.equals(column)
                        && row.rules().column(other).type().kind()
                                == row.rules().column(column).type().kind())
                .flatMap(other -> Stream.ofNullable(likely.get(other)))
                .toList();
        CheckQueries.Choice all =
                new CheckQueries.Choice(row.rules().column(column).column(), valuesToTry(column, related));
        List<Check> own = checks.stream()
                .filter(check ->
                        check.columns().stream().filter(row::isOpen).toList().equals(List.of(column)))
                .toList();
        if (own.isEmpty()) {
            return all;
        }
        List<@Nullable String> passing = new ArrayList<>();
        queries.passing(withKnown(List.of(all), own), own, limit)
                .forEach(values -> passing.add(values.get(values.size() - 1)));
        return new CheckQueries.Choice(all.column(), passing);
    }

    private Optional<Map<String, @Nullable String>> passingTogether(
            List<CheckQueries.Choice> choices, List<Check> checks) {
        List<Check> shared = checks.stream()
                .filter(check -> check.columns().stream().filter(row::isOpen).count() > 1)
                .toList();
        for (Width width : WIDTHS) {
            List<CheckQueries.Choice> narrowed = withKnown(
                    choices.stream()
                            .map(choice -> choice.slice(
                                    0, row.mayBeLeftOut(choice.column().name()) ? width.optional() : width.required()))
                            .toList(),
                    shared);
            List<List<@Nullable String>> found =
                    shared.isEmpty() ? List.of(firstValues(narrowed)) : queries.passing(narrowed, shared, 1);
            if (!found.isEmpty()) {
                Map<String, @Nullable String> values = new LinkedHashMap<>();
                IntStream.range(narrowed.size() - choices.size(), narrowed.size())
                        .forEach(i -> values.put(
                                narrowed.get(i).column().name(), found.get(0).get(i)));
                return Optional.of(values);
            }
        }
        return Optional.empty();
    }

    private static List<@Nullable String> firstValues(List<CheckQueries.Choice> choices) {
        List<@Nullable String> values = new ArrayList<>();
        choices.forEach(choice -> values.add(choice.values().get(0)));
        return values;
    }

    private List<CheckQueries.Choice> withKnown(List<CheckQueries.Choice> choices, List<Check> checks) {
        return Stream.concat(
                        checks.stream()
                                .flatMap(check -> check.columns().stream())
                                .distinct()
                                .filter(row.known()::containsKey)
                                .map(column -> new CheckQueries.Choice(
                                        row.rules().column(column).column(),
                                        Collections.singletonList(row.known().get(column)))),
                        choices.stream())
                .toList();
    }

    private List<@Nullable String> valuesToTry(String column, List<String> related) {
        Set<@Nullable String> values = new LinkedHashSet<>();
        defaultOf(column).ifPresent(values::add);
        if (values.isEmpty() && row.mayBeNull(column)) {
            values.add(null);
        }
        Wanted value = wanted.computeIfAbsent(column, this::describe);
        plausible.computeIfAbsent(column, any -> candidates.plausible(value)).ifPresent(first -> {
            values.add(first);
            if (!conditionsOn(column).isEmpty()) {
                candidates
                        .others(value.relatedTo(related), first)
                        .distinct()
                        .limit(ALL)
                        .forEach(values::add);
            }
        });
        if (row.mayBeNull(column)) {
            values.add(null);
        }
        if (values.isEmpty()) {
            throw new Unsatisfied(
                    "the seeder cannot generate a value of the type "
                            + value.type().declared(),
                    "",
                    List.of(column));
        }
        return new ArrayList<>(values);
    }

    private Wanted describe(String column) {
        Wanted.Uniqueness uniqueness = row.uniquenessOf(column);
        return new Wanted(
                row.rules().table().name(),
                column,
                row.rules().column(column).type(),
                uniqueness,
                conditionsOn(column).stream().map(Check::definition).toList(),
                List.of(),
                uniqueness == Wanted.Uniqueness.NONE ? fake.replayedRandom() : fake.uniqueRandom());
    }

    private Optional<String> defaultOf(String column) {
        return defaults.computeIfAbsent(
                column, any -> queries.defaultOf(row.rules().column(column)));
    }

    private List<Check> conditionsOn(String column) {
        return conditions.stream()
                .filter(check -> check.columns().contains(column))
                .toList();
    }
}
