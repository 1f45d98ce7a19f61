package desk;

import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication
class DeskApplication {}
