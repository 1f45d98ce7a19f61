package dev.greenroom.expect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.support.internal.Urls;
import java.net.URLEncoder;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/**
 * The note in a baseline that says which arguments of a parameterized test it shows. Its folder has only their number,
 * which changes when others are inserted before them. The note is a PNG text chunk, which viewers ignore.
 */
final class BaselineArguments {

    private static final String START = "tEXtGreenroom arguments\0";

    private BaselineArguments() {}

    /** Returns an empty string if the image has no note. */
    static String in(byte[] png) {
        int text = PngRows.AFTER_HEADER + 4 + START.length();
        if (png.length < text || !new String(png, PngRows.AFTER_HEADER + 4, START.length(), UTF_8).equals(START)) {
            return "";
        }
        int length = ByteBuffer.wrap(png).getInt(PngRows.AFTER_HEADER) + 4 - START.length();
        return length < 0 || length > png.length - text
                ? ""
                : Urls.decode(new String(png, text, length, UTF_8).replace('+', ' '));
    }

    static byte[] addTo(byte[] png, String arguments) {
        if (arguments.isEmpty()) {
            return png;
        }
        byte[] chunk = (START + URLEncoder.encode(arguments, UTF_8)).getBytes(UTF_8);
        CRC32 checksum = new CRC32();
        checksum.update(chunk);
        return ByteBuffer.allocate(png.length + chunk.length + 8)
                .put(png, 0, PngRows.AFTER_HEADER)
                .putInt(chunk.length - 4)
                .put(chunk)
                .putInt((int) checksum.getValue())
                .put(png, PngRows.AFTER_HEADER, png.length - PngRows.AFTER_HEADER)
                .array();
    }
}
