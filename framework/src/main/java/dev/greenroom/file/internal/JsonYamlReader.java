package dev.greenroom.file.internal;

import java.io.StringReader;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * Reads JSON and YAML from their parsers' events, so that limits apply while reading and a number keeps its original
 * text.
 */
final class JsonYamlReader {

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    private JsonYamlReader() {}

    static List<@Nullable Object> json(String text) {
        TreeBuilder tree = new TreeBuilder();
        try (JsonParser parser = JSON.createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                tree.at(parser.currentTokenLocation().getLineNr());
                switch (token) {
                    case START_OBJECT, START_ARRAY -> tree.open(token == JsonToken.START_OBJECT, null);
                    case END_OBJECT, END_ARRAY -> tree.close();
                    case VALUE_NULL -> tree.scalar(null, null);
                    case VALUE_TRUE, VALUE_FALSE -> tree.scalar(token == JsonToken.VALUE_TRUE, null);
                    default ->
                        tree.scalar(
                                token.isNumeric() ? new NumberLiteral(parser.getString()) : parser.getString(), null);
                }
            }
        } catch (JacksonException e) {
            // Removes the quoted token, which may be a secret.
            throw malformed(
                    e.getLocation() == null ? 0 : e.getLocation().getLineNr(),
                    String.valueOf(e.getOriginalMessage()).replaceAll("token '.*?'", "token"));
        }
        return tree.documents();
    }

    static List<@Nullable Object> yaml(String text) {
        TreeBuilder tree = new TreeBuilder();
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(FileLimits.BYTES);
        // The scanner copies its buffer over and over within one word.
        FileLimits.check(text.lines().mapToInt(String::length).max().orElse(0), 1_000_000, "characters in one line");
        try {
            for (Event event : new Yaml(options).parse(new StringReader(text))) {
                tree.at(event.getStartMark().getLine() + 1);
                if (event instanceof CollectionStartEvent start) {
                    tree.open(event instanceof MappingStartEvent, start.getAnchor());
                } else if (event instanceof CollectionEndEvent) {
                    tree.close();
                } else if (event instanceof AliasEvent alias) {
                    tree.alias(alias.getAnchor());
                } else if (event instanceof ScalarEvent scalar) {
                    tree.scalar(
                            scalar.isPlain() && scalar.getTag() == null ? plain(scalar.getValue()) : scalar.getValue(),
                            scalar.getAnchor());
                }
            }
        } catch (MarkedYAMLException e) {
            throw malformed(e.getProblemMark().getLine() + 1, e.getProblem());
        } catch (YAMLException e) {
            throw new FileLimits.Refusal(String.valueOf(e.getMessage()), "save it as text in UTF-8");
        }
        return tree.documents();
    }

    /** Unlike YAML 1.1, "no" stays a word and 007 is not octal. */
    private static @Nullable Object plain(String text) {
        return switch (text) {
            case "", "~", "null", "Null", "NULL" -> null;
            case "true", "false" -> Boolean.valueOf(text);
            case "<<" -> TreeBuilder.MERGE;
            default -> NUMBER.matcher(text).matches() ? new NumberLiteral(text) : text;
        };
    }

    private static FileLimits.Refusal malformed(int line, String cause) {
        return new FileLimits.Refusal("line " + line + ": " + cause, "correct that line");
    }
}
