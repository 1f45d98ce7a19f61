package radio;

import java.util.concurrent.CompletableFuture;
import org.springframework.scheduling.annotation.Async;
import org.springframework.stereotype.Service;

@Service
class Archive {

    private final Playlist playlist;

    Archive(Playlist playlist) {
        this.playlist = playlist;
    }

    @Async
    CompletableFuture<String> lookUp() {
        return CompletableFuture.completedFuture(playlist.song());
    }

    @Async
    void record() {
        throw new IllegalStateException("the tape is full");
    }
}
