package dev.greenroom.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReleasedApiTest {

    @Test
    void everyReleasedTypeAndMemberIsUnchanged() throws IOException {
        List<String> now = ApiListing.ofClassesIn(ReleaseFiles.mainClasses());
        Files.write(ReleaseFiles.next("api.txt"), now);

        assertThat(ApiListing.breaks(ReleaseFiles.listing("api.txt"), now))
                .as("Breaks of the released API; framework/target/release/api.txt lists what there is now")
                .isEmpty();
    }
}
