package radio;

public interface Playlist {

    String song();
}
