package dev.greenroom.expect;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** An image with each pixel blended over white, as a user sees it. Only the rows around the current one are in memory. */
final class Pixels {

    /** How many rows away the test for anti-aliasing looks. */
    private static final int REACH = 2;

    final int width;
    final int height;
    private final PngRows source;
    private final int[][] rows;
    private int rowsRead;

    private Pixels(PngRows source) {
        this.width = source.width;
        this.height = source.height;
        this.source = source;
        this.rows = new int[2 * REACH + 1][width];
    }

    static Pixels of(byte[] png) {
        try {
            return new Pixels(PngRows.of(png));
        } catch (IOException e) {
            // ImageIO wraps it.
            if (e.getCause() instanceof OutOfMemoryError tooLarge) {
                throw tooLarge;
            }
            throw new UncheckedIOException(e);
        }
    }

    static boolean isImage(byte[] png) {
        try {
            Pixels image = of(png);
            image.moveTo(image.height);
            return true;
        } catch (UncheckedIOException damaged) {
            return false;
        }
    }

    /** Makes this row the current one. It cannot move back. */
    void moveTo(int y) {
        for (; rowsRead < Math.min(height, y + REACH + 1); rowsRead++) {
            int[] row = row(rowsRead);
            try {
                source.read(row);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            for (int x = 0; x < width; x++) {
                int alpha = row[x] >>> 24;
                row[x] = alpha == 0xFF ? row[x] & 0xFFFFFF : overWhite(row[x], alpha / 255.0);
            }
        }
    }

    int[] row(int y) {
        return rows[y % rows.length];
    }

    private static int overWhite(int rgb, double opacity) {
        int blended = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
            blended |= (int) Math.round(255 + (((rgb >> shift) & 0xFF) - 255) * opacity) << shift;
        }
        return blended;
    }

    boolean contains(int x, int y) {
        return x >= 0 && y >= 0 && x < width && y < height;
    }

    int at(int x, int y) {
        return row(y)[x];
    }

    String size() {
        return width + "×" + height;
    }

    /**
     * The perceived difference between two colours, from 0 to 1, by Kotsarenko and Ramos's weights in the YIQ space.
     */
    static double distance(int one, int other) {
        int red = (one >> 16) - (other >> 16);
        int green = ((one >> 8) & 0xFF) - ((other >> 8) & 0xFF);
        int blue = (one & 0xFF) - (other & 0xFF);
        double y = brightness(one) - brightness(other);
        double i = 0.596 * red - 0.274 * green - 0.322 * blue;
        double q = 0.211 * red - 0.523 * green + 0.312 * blue;
        return Math.min(1, Math.sqrt((0.5053 * y * y + 0.299 * i * i + 0.1957 * q * q) / 35_215));
    }

    static double brightness(int rgb) {
        return 0.299 * (rgb >> 16) + 0.587 * ((rgb >> 8) & 0xFF) + 0.114 * (rgb & 0xFF);
    }

    /**
     * Whether a pixel is anti-aliasing, by Vyšniauskas's method: it is not part of a flat area, it lies between a
     * darker and a lighter neighbour, and one of those is part of a flat area in both images.
     */
    boolean smoothsAnEdge(int x, int y, Pixels other) {
        if (isFlat(x, y)) {
            return false;
        }
        int[] darkest = {x, y};
        int[] lightest = {x, y};
        for (int[] near : around(x, y)) {
            darkest = brightnessAt(near) < brightnessAt(darkest) ? near : darkest;
            lightest = brightnessAt(near) > brightnessAt(lightest) ? near : lightest;
        }
        double own = brightness(at(x, y));
        return brightnessAt(darkest) < own
                && own < brightnessAt(lightest)
                && Stream.of(darkest, lightest).anyMatch(end -> isFlat(end[0], end[1]) && other.isFlat(end[0], end[1]));
    }

    private double brightnessAt(int[] place) {
        return brightness(at(place[0], place[1]));
    }

    private boolean isFlat(int x, int y) {
        if (!contains(x, y)) {
            return false;
        }
        int alike = 0;
        for (int nearY = y - 1; nearY <= y + 1; nearY++) {
            for (int nearX = x - 1; nearX <= x + 1; nearX++) {
                alike += contains(nearX, nearY) && at(nearX, nearY) == at(x, y) ? 1 : 0;
            }
        }
        // The pixel itself, and three of its neighbours.
        return alike > 3;
    }

    private List<int[]> around(int x, int y) {
        List<int[]> places = new ArrayList<>(8);
        for (int i = 0; i < 9; i++) {
            if (i != 4 && contains(x - 1 + i % 3, y - 1 + i / 3)) {
                places.add(new int[] {x - 1 + i % 3, y - 1 + i / 3});
            }
        }
        return places;
    }
}
