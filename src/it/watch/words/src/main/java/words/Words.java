package words;

public interface Words {

    String HEADING = "Notes";
}
