package dev.greenroom.expect;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PngRowsTest {

    private static final int SIZE = 40;

    private static byte[] blank(int type) throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(SIZE, SIZE, type), "png", png);
        return png.toByteArray();
    }

    /** Random bytes are a valid row under any filter. ImageIO does not check the checksums. */
    private static byte[] noiseUnderEveryFilter(int type, int channels) throws IOException {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        Random random = new Random(channels);
        try (DeflaterOutputStream rows = new DeflaterOutputStream(data)) {
            for (int y = 0; y < SIZE; y++) {
                byte[] row = new byte[1 + SIZE * channels];
                random.nextBytes(row);
                row[0] = (byte) (y % 5);
                rows.write(row);
            }
        }
        byte[] blank = blank(type);
        return ByteBuffer.allocate(PngRows.AFTER_HEADER + data.size() + 24)
                .put(blank, 0, PngRows.AFTER_HEADER)
                .putInt(data.size())
                .put(new byte[] {'I', 'D', 'A', 'T'})
                .put(data.toByteArray())
                .putInt(0)
                .put(blank, blank.length - 12, 12)
                .array();
    }

    @Test
    void readsWhatImageIoReads() throws IOException {
        for (byte[] png : List.of(
                noiseUnderEveryFilter(BufferedImage.TYPE_INT_RGB, 3),
                BaselineArguments.addTo(noiseUnderEveryFilter(BufferedImage.TYPE_INT_ARGB, 4), "blü, 50%"),
                blank(BufferedImage.TYPE_BYTE_INDEXED))) {
            BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
            PngRows rows = PngRows.of(png);
            int[] row = new int[SIZE];
            for (int y = 0; y < SIZE; y++) {
                rows.read(row);
                assertThat(row).isEqualTo(image.getRGB(0, y, SIZE, 1, null, 0, SIZE));
            }
        }
    }

    @Test
    void aFileThatIsCutShortIsNoImage() throws IOException {
        byte[] png = noiseUnderEveryFilter(BufferedImage.TYPE_INT_RGB, 3);

        assertThat(Pixels.isImage(png)).isTrue();
        assertThat(Pixels.isImage(Arrays.copyOf(png, png.length / 2))).isFalse();
    }
}
