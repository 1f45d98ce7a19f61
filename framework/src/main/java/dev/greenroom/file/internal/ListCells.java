package dev.greenroom.file.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a list that is written in one cell, as JSON or as PostgreSQL exports an array. */
final class ListCells {

    private static final Pattern TOKEN = Pattern.compile(
            "\\G\\s*+(?:([{},])|\"((?:[^\"\\\\]++|\\\\.)*+)\"|((?:[^{},\"\\\\]++|\\\\.)++))", Pattern.DOTALL);
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.)", Pattern.DOTALL);

    /** As in <code>[0:1]={1,2}</code>, which only PostgreSQL can keep. */
    private static final Pattern WITH_BOUNDS = Pattern.compile("(\\[-?\\d+:-?\\d+])+=");

    private ListCells() {}

    static boolean hasBounds(FileCell cell) {
        return cell.value() instanceof String text && WITH_BOUNDS.matcher(text).lookingAt();
    }

    static List<?> read(FileCell cell) {
        if (cell.value() instanceof List<?> list) {
            return list;
        }
        try {
            String text = cell.value() instanceof String ? cell.text() : "";
            List<?> lists = text.startsWith("[") ? JsonYamlReader.json(text) : arrays(text);
            if (lists.size() == 1 && lists.get(0) instanceof List<?> list) {
                return list;
            }
        } catch (FileLimits.Refusal malformed) {
            throw notAList(cell);
        }
        throw notAList(cell);
    }

    private static IllegalArgumentException notAList(FileCell cell) {
        return cell.problem("is not a list", "write it as [\"a\", \"b\"] or as {a,b}");
    }

    /** Empty if the text is malformed. */
    private static List<?> arrays(String text) {
        TreeBuilder tree = new TreeBuilder();
        Matcher token = TOKEN.matcher(text);
        int depth = 0;
        int end = 0;
        boolean afterValue = false;
        boolean afterComma = false;
        while (token.find()) {
            String sign = requireNonNullElse(token.group(1), "");
            boolean expected = switch (sign) {
                case "," -> afterValue;
                case "}" -> !afterComma;
                default -> !afterValue;
            };
            if (!expected || (depth == 0 && !sign.equals("{"))) {
                return List.of();
            }
            if (sign.equals("{")) {
                tree.open(false, null);
                depth++;
            } else if (sign.equals("}")) {
                tree.close();
                depth--;
            } else if (sign.isEmpty()) {
                tree.scalar(elementOf(token), null);
            }
            afterComma = sign.equals(",");
            afterValue = sign.isEmpty() || sign.equals("}");
            end = token.end();
        }
        return depth == 0 && end == text.length() ? tree.documents() : List.of();
    }

    private static @Nullable String elementOf(Matcher token) {
        String text = token.group(2) != null ? token.group(2) : token.group(3).strip();
        return token.group(2) == null && text.equalsIgnoreCase("NULL")
                ? null
                : ESCAPE.matcher(text).replaceAll("$1");
    }
}
