package dev.greenroom.support.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.springframework.core.io.ClassPathResource;

/** Decodes text as editors, shells and spreadsheets save it. */
public final class TextFiles {

    private static final Pattern GARBLED = Pattern.compile(
            "[\\x81\\x8D\\x8F\\x90\\x9D]|[\\xC2\\xC3][\\x80-\\xBF]|(?:[\\x82\\x83].){2}|([\\x80-\\xFF])(?!\\1)([\\x80-\\xFF])(?!\\1|\\2)[\\x80-\\xFF]{2}");

    private TextFiles() {}

    /** Returns the text without a byte-order mark, with {@code \n} line ends. */
    public static String decode(byte[] bytes) {
        String text = new String(bytes, charsetOf(bytes));
        return (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /**
     * Whether {@link #decode} would garble the text. Western text has few accented letters in a row, but Cyrillic or
     * Chinese read as Windows-1252 has little else, and UTF-8 with a stray byte shows its lead bytes.
     */
    public static boolean isGarbled(byte[] bytes) {
        return charsetOf(bytes).name().equals("windows-1252")
                && GARBLED.matcher(new String(bytes, StandardCharsets.ISO_8859_1))
                        .find();
    }

    /** Reads a resource in the package of one of Greenroom's classes. */
    public static String resource(String name, Class<?> beside) {
        try {
            return new ClassPathResource(name, beside).getContentAsString(UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Charset charsetOf(byte[] bytes) {
        if (bytes.length >= 2) {
            // Without a mark, UTF-16 still shows in the zero byte of its first, nearly always ASCII, character.
            if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
                return StandardCharsets.UTF_16LE;
            }
            if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0)) {
                return StandardCharsets.UTF_16BE;
            }
        }
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
            return UTF_8;
        } catch (CharacterCodingException notUtf8) {
            return Charset.forName("windows-1252");
        }
    }
}
