package dev.greenroom.expect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;

/**
 * Reads an image from the top, one row at a time. ImageIO only decodes a PNG whole, which takes 200 MB for a page of
 * 40,000 pixels, so the plain kind that browsers write is decoded here.
 */
abstract class PngRows {

    /** The length of a PNG's signature and header, after which any other chunk may follow. */
    static final int AFTER_HEADER = 33;

    /** What a chunk holds besides its data: the length, the type and a checksum. */
    private static final int CHUNK_FRAME = 12;

    final int width;
    final int height;

    private PngRows(int width, int height) {
        this.width = width;
        this.height = height;
    }

    /** Fills the array with the next row, as ARGB. */
    abstract void read(int[] row) throws IOException;

    private static boolean isPng(byte[] image) {
        return image.length > AFTER_HEADER && typeAt(image, 8).equals("IHDR");
    }

    private static String typeAt(byte[] png, int chunk) {
        return new String(png, chunk + 4, 4, ISO_8859_1);
    }

    static PngRows of(byte[] image) throws IOException {
        // 8 bits for each of RGB or RGBA, and not interlaced.
        if (!isPng(image) || image[24] != 8 || (image[25] != 2 && image[25] != 6) || image[28] != 0) {
            return decodedWhole(image);
        }
        ByteBuffer png = ByteBuffer.wrap(image);
        List<InputStream> data = new ArrayList<>();
        for (int chunk = AFTER_HEADER; chunk + CHUNK_FRAME <= image.length; chunk += CHUNK_FRAME + png.getInt(chunk)) {
            if (png.getInt(chunk) < 0
                    || png.getInt(chunk) > image.length - chunk
                    || typeAt(image, chunk).equals("tRNS")) {
                return decodedWhole(image);
            }
            if (typeAt(image, chunk).equals("IDAT")) {
                data.add(new ByteArrayInputStream(image, chunk + 8, png.getInt(chunk)));
            }
        }
        return new Streamed(
                png.getInt(16),
                png.getInt(20),
                image[25] == 2 ? 3 : 4,
                new InflaterInputStream(new SequenceInputStream(Collections.enumeration(data))));
    }

    /** For a baseline that a tool has optimized. */
    private static PngRows decodedWhole(byte[] bytes) throws IOException {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(bytes));
        if (image == null) {
            throw new IOException("not an image");
        }
        return new PngRows(image.getWidth(), image.getHeight()) {
            private int y;

            @Override
            void read(int[] row) {
                image.getRGB(0, y++, width, 1, row, 0, width);
            }
        };
    }

    private static final class Streamed extends PngRows {

        private final int channels;
        private final DataInputStream data;

        /** Each starts with a pixel of zeros, which the filters take for the one left of the first. */
        private byte[] line;

        private byte[] above;

        Streamed(int width, int height, int channels, InputStream data) {
            super(width, height);
            this.channels = channels;
            this.data = new DataInputStream(data);
            this.line = new byte[(width + 1) * channels];
            this.above = new byte[line.length];
        }

        @Override
        void read(int[] row) throws IOException {
            byte[] spare = above;
            above = line;
            line = spare;
            int filter = data.readUnsignedByte();
            data.readFully(line, channels, line.length - channels);
            unfilter(filter);
            for (int x = 0, i = channels; x < width; x++, i += channels) {
                int alpha = channels == 4 ? line[i + 3] : 0xFF;
                row[x] = (alpha << 24) | ((line[i] & 0xFF) << 16) | ((line[i + 1] & 0xFF) << 8) | (line[i + 2] & 0xFF);
            }
        }

        /** Each byte is stored as its difference from a prediction, which the filter makes from its neighbours. */
        private void unfilter(int filter) throws IOException {
            for (int i = channels; filter != 0 && i < line.length; i++) {
                int left = line[i - channels] & 0xFF;
                int up = above[i] & 0xFF;
                int predicted = switch (filter) {
                    case 1 -> left;
                    case 2 -> up;
                    case 3 -> (left + up) / 2;
                    case 4 -> paeth(left, up, above[i - channels] & 0xFF);
                    default -> throw new IOException("unknown filter " + filter);
                };
                line[i] = (byte) (line[i] + predicted);
            }
        }

        private static int paeth(int left, int up, int corner) {
            int fromLeft = Math.abs(up - corner);
            int fromUp = Math.abs(left - corner);
            int fromCorner = Math.abs(left + up - 2 * corner);
            return fromLeft <= fromUp && fromLeft <= fromCorner ? left : fromUp <= fromCorner ? up : corner;
        }
    }
}
