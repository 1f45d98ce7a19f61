package dev.greenroom.database.internal.rules;

import dev.greenroom.database.internal.schema.Table;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A SQL expression over the columns of a row, as PostgreSQL prints it from its catalog. */
public record Expression(String sql) {

    private static final String TEXT = "'(?:[^']|'')*+'";
    private static final String QUOTED_NAME = "\"(?:[^\"]|\"\")*+\"";
    private static final String NUMBER = "\\d++(?:\\.\\d++)?";
    private static final String CAST = "::(?:" + QUOTED_NAME
            + "|[\\w.]|(?: varying| precision| with(?:out)? time zone))++(?:\\([\\d,]++\\))?(?:\\[])?";
    private static final Pattern TOKEN = Pattern.compile("(?<text>" + TEXT + ")|" + CAST + "|(?<name>" + QUOTED_NAME
            + "|[\\p{L}_][\\p{L}\\w$]*+)(?<call>\\()?|(?<number>" + NUMBER + ")|\\?");
    private static final Pattern CONSTANT = Pattern.compile("\\(*(" + TEXT + "|" + NUMBER + ")(?:\\)|" + CAST + ")*");
    private static final Pattern EQUATION =
            Pattern.compile("\\(+(?:" + QUOTED_NAME + "|\\w+)(?:\\)|" + CAST + ")* = (.*)");

    /** Those of these columns that it mentions. */
    public List<String> columnsAmong(Collection<String> columns) {
        Set<String> names = Set.copyOf(tokens(token -> token.group("call") == null ? token.group("name") : null));
        return columns.stream().filter(names::contains).toList();
    }

    /** Its quoted constants, of any type. */
    public List<String> texts() {
        return tokens(token -> token.group("text"));
    }

    /** Negative and very large numbers are printed in quotes. */
    public List<BigDecimal> numbers() {
        return tokens(token -> token.group("text") == null ? token.group("number") : token.group("text")).stream()
                .filter(text -> text.matches("-?" + NUMBER))
                .map(BigDecimal::new)
                .toList();
    }

    /** Its value, if it is nothing but a constant. */
    public Optional<String> constant() {
        Matcher constant = CONSTANT.matcher(sql);
        return constant.matches() ? Optional.of(unquote(constant.group(1))) : Optional.empty();
    }

    /** The constant, if it says only that a column equals one. */
    public Optional<String> requiredConstant() {
        Matcher equation = EQUATION.matcher(sql);
        return equation.matches() ? new Expression(equation.group(1)).constant() : Optional.empty();
    }

    /** The same expression, in which a name stands for another expression. A scope does that with no need to parse either. */
    public Expression with(String name, String value) {
        return new Expression("(SELECT " + sql + " FROM (SELECT " + value + " AS " + Table.quote(name) + ") bound)");
    }

    /** For a prepared statement, which would take an operator such as jsonb's {@code ?} for a parameter. */
    public String forJdbc() {
        return TOKEN.matcher(sql).replaceAll(token -> token.group().equals("?") ? "??" : "$0");
    }

    private List<String> tokens(Function<Matcher, @Nullable String> part) {
        List<String> found = new ArrayList<>();
        for (Matcher token = TOKEN.matcher(sql); token.find(); ) {
            Optional.ofNullable(part.apply(token)).map(Expression::unquote).ifPresent(found::add);
        }
        return found;
    }

    private static String unquote(String token) {
        String quote = token.substring(0, 1);
        return "'\"".contains(quote) ? token.substring(1, token.length() - 1).replace(quote + quote, quote) : token;
    }
}
